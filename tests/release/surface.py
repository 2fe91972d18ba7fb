"""The public surface, as lines of text. A later release may add lines, and never lose one."""

import contextlib
import csv
import dataclasses
import inspect
import io
import json
import re
from typing import Literal, get_args, get_origin

import pensionlab
from pensionlab.cli import main


def python_names():
    for name in pensionlab.__all__:
        yield f"python {name}"
        thing = getattr(pensionlab, name)
        if inspect.isclass(thing):
            yield from (f"python {name}.{member}" for member in dir(thing) if member[0] != "_")
            continue
        for place, argument in enumerate(inspect.signature(thing).parameters.values(), 1):
            where = f"argument {place}" if argument.kind is argument.POSITIONAL_OR_KEYWORD else "keyword"
            yield f"python {name} {where} {argument.replace(annotation=argument.empty)}"
    value = pensionlab.value_plan("54.6bn", "34.8bn", "8.25%", market_yield="3.5%")
    yield from (f"python value_plan returns {key}" for key in keys_of(dataclasses.asdict(value)))


def commands():
    for command in re.search(r"\{(.*?)\}", printed_by("--help"))[1].split(","):
        yield f"command {command}"
        if command == "run":  # its flags are Snakemake's
            continue
        for flag, choices in re.findall(r"^  (--[\w-]+)(?: \{(.*?)\})?", printed_by(command, "--help"), re.M):
            yield from (f"command {command} {flag} {choice}".strip() for choice in choices.split(","))


def command_outputs(pdf, results):
    figures = ["--liability=54.6bn", "--assets=34.8bn", "--discount-rate=8.25%", "--yield=3.5%"]
    for command, *words in (["value", *figures], ["extract", pdf]):
        output = json.loads(printed_by(command, *words, "--format=json"))
        yield from (f"output {command} json {key}" for key in keys_of(output))
    for command, *words in (["extract", pdf], ["compare", results, results]):
        headings = next(csv.reader(printed_by(command, *words, "--format=csv").splitlines()))
        yield from (f"output {command} csv column {place} {name}" for place, name in enumerate(headings, 1))


def settings(study, scenario):
    for prefix, model in (("", study), ("scenarios.", scenario)):
        for name, field in model.model_fields.items():
            yield f"setting {prefix}{name}"
            yield from (f"setting {prefix}{name} {choice}" for choice in choices_of(field.annotation))


def tables(contracts):
    for table, contract in contracts.items():
        yield from (f"table {table} {name} {column.kind}" for name, column in contract.columns.items())


def rules_and_files(project, study):
    """From Snakemake's own listing, for which the data need not be there."""
    listing = project.build("--dry-run", "--summary", study=study, data_dir="absent").stdout
    for row in csv.DictReader(listing[listing.index("output_file\t") :].splitlines(), delimiter="\t"):
        if re.match(r"(processed|figures|paper)/(?!.*/(blocks|notes)/)", row["output_file"]):
            yield f"file {study} {row['output_file']}"
    rules = project.build("--list-rules", study=study, data_dir="absent").stdout
    yield from (f"rule {study} {name}" for name in re.findall(r"^\w+", rules, re.M))


def printed_by(*words):
    with contextlib.redirect_stdout(io.StringIO()) as output, contextlib.suppress(SystemExit):
        main(list(map(str, words)))
    return output.getvalue()


def keys_of(value, prefix=""):
    if isinstance(value, list):
        return {key for each in value for key in keys_of(each, f"{prefix}[].")}
    if isinstance(value, dict):
        return {
            key for name, each in value.items() for key in (prefix + name, *keys_of(each, f"{prefix}{name}."))
        }
    return set()


def choices_of(annotation):
    if get_origin(annotation) is Literal:
        return get_args(annotation)
    return [choice for part in get_args(annotation) for choice in choices_of(part)]
