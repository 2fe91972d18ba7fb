import warnings

from pensionlab.errors import InputWarning
from pensionlab.pipeline.messages import errors_in, send_warnings_to, warnings_in


def test_each_input_warning_is_one_harmless_line_and_others_pass_through():
    lines = []
    with warnings.catch_warnings(record=True) as others:
        send_warnings_to(lines.append)
        for _ in range(2):
            warnings.warn("Sheet \x1b[2J\nError: B is unused.", InputWarning, stacklevel=1)
        warnings.warn("overflow", RuntimeWarning, stacklevel=1)
    assert lines == ["Warning: Sheet  [2J Error: B is unused."]
    assert [str(other.message) for other in others] == ["overflow"]


def test_logs_give_each_message_once_and_an_error_whole(saved, tmp_path):
    logs = [
        saved("Warning: odd\nTraceback\nValueError: x\nError: No file.\nGet it by hand.\n", "a.log"),
        saved("Warning: odd\nWarning: odder\n", "b.log"),
        tmp_path / "never run.log",
    ]
    assert warnings_in(logs) == ["Warning: odd", "Warning: odder"]
    assert errors_in(logs) == ["Error: No file.\nGet it by hand."]
