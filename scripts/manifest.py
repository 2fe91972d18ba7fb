"""Record what went into the build."""

import json

from pensionlab.checks.provenance.manifest import build_manifest
from pensionlab.io.files import replacing

from _job import Job, run


def main(job: Job) -> None:
    manifest = build_manifest(job.params.settings, job.params.raw, job.input.built)
    with replacing(job.output.manifest) as scratch:
        scratch.write_text(json.dumps(manifest, indent=2) + "\n", "utf-8")


run(main)
