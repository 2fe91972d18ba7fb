"""Typeset the paper."""

import json
from pathlib import Path

from pensionlab.io.files import replacing
from pensionlab.publish.paper.typeset import paper_content, typeset_paper

from _job import Job, run


def main(job: Job) -> None:
    manifest, *indexes = (
        json.loads(Path(path).read_bytes()) for path in (job.input.manifest, *job.input.indexes)
    )
    content = paper_content(job.tables(), manifest, [exhibit for index in indexes for exhibit in index])
    pdf = typeset_paper(Path(job.input.source), content, Path(job.input.indexes[0]).parents[1])
    with replacing(job.output.paper) as scratch:
        scratch.write_bytes(pdf)


run(main)
