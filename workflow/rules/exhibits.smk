# Stage 6: figures and tables. One job for each area of the catalog, so that an edit to one redoes few others.

from pensionlab.exhibits.catalog import areas


report: "../report/workflow.rst"


FIGURES = f"figures/{STUDY}"
# The tables that the rules included so far produce. An exhibit that needs any other is left out.
BUILT = {Path(path).stem for path in [*built_tables(), *tables("headlines").values()]}
# What this study makes, by area, and the files that the paper reads.
EXHIBITS = {name: area.possible(BUILT) for name, area in areas().items() if area.possible(BUILT) and not OWN}
EXHIBIT_INDEXES = [f"{FIGURES}/{areas()[name].index_file}" for name in EXHIBITS]
EXHIBIT_FILES = [
    f"{FIGURES}/{file}" for made in EXHIBITS.values() for exhibit in made for file in exhibit.files
]


def exhibit_tables(exhibits):
    return tables(
        *sorted(BUILT & {name for exhibit in exhibits for name in (*exhibit.tables, *exhibit.optional)})
    )


def exhibit_outputs(exhibit, category):
    """The PNG goes into `snakemake --report`, with a caption that the job writes from the catalog."""
    caption = f"{FIGURES}/{exhibit.caption_file}"
    shown = {
        "caption": str(Path(caption).absolute()),
        "category": category,
        "subcategory": f"{exhibit.kind.title()}s",
        "labels": {"exhibit": exhibit.title, "after": exhibit.source or "Ours"},
    }
    paths = [f"{FIGURES}/{file}" for file in exhibit.files]
    return [caption, *(report(path, **shown) if path.endswith(".png") else path for path in paths)]


for name, exhibits in EXHIBITS.items():
    area = areas()[name]

    rule:
        name:
            f"exhibits_{name}"
        input:
            **exhibit_tables(exhibits),
            catalog=str(area.path),
            code=code("exhibits", *{exhibit.module_file for exhibit in exhibits}),
        output:
            [path for exhibit in exhibits for path in exhibit_outputs(exhibit, area.category)],
            listing=f"{FIGURES}/{area.index_file}",
        log:
            log_of(f"exhibits/{name}"),
        resources:
            **LARGE_JOB,
        script:
            "../../scripts/exhibits.py"


TARGETS += EXHIBIT_INDEXES + EXHIBIT_FILES
