"""The page as one HTML file. It loads nothing, and its script writes the data only as text."""

import base64
import hashlib
from pathlib import Path

import jinja2

from pensionlab.exhibits.drawing import style
from pensionlab.exhibits.samples import Tables, inputs_of, valued_on, valued_plans
from pensionlab.io.states import STATES
from pensionlab.publish.page.records import plan_records

_FOLDER = Path(__file__).parent


def page_html(study: str, tables: Tables) -> str:
    valued, projected = valued_plans(tables), tables["plans"].query("pooled")
    script = (_FOLDER / "page.js").read_text("utf-8")
    data = {
        "plans": plan_records(tables),
        "states": STATES,
        "exercises": list(style.EXERCISES.items()),
        "measures": list(style.MEASURES.items()),
        "policies": list(style.POLICIES.items()),
        "returns": [
            (path, style.returns_name(path)) for path in style.return_paths(tables["exhaustion"]["returns"])
        ],
    }
    environment = jinja2.Environment(autoescape=True, undefined=jinja2.StrictUndefined)
    environment.policies["json.dumps_kwargs"] = {"allow_nan": False, "separators": (",", ":")}
    return environment.from_string((_FOLDER / "page.html.j2").read_text("utf-8")).render(
        study=study,
        valued_on=valued_on(tables),
        start_year=projected["start_year"].iloc[0],
        caveat=style.caveat(inputs_of(valued, projected)),
        data=data,
        css=(_FOLDER / "page.css").read_text("utf-8"),
        script=script,
        script_hash=base64.b64encode(hashlib.sha256(script.encode()).digest()).decode(),
    )
