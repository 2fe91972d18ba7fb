import os
from pathlib import Path

import pytest
from hypothesis import settings

settings.register_profile("seeded", derandomize=True, max_examples=25, deadline=None, database=None)
settings.load_profile("seeded")


@pytest.fixture(scope="session")
def data_dir():
    folder = os.environ.get("PENSIONLAB_DATA")
    if not folder:
        pytest.skip("needs the real inputs: set PENSIONLAB_DATA to the data directory")
    return Path(folder).resolve()
