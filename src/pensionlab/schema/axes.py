"""The ages and years of service by which every array is laid out."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

Array = NDArray[Any]  # of floats; NumPy's stubs lose track of that too easily

FIRST_AGE = 20
LAST_WORKING_AGE = 75
LAST_AGE = 120
WORKING_AGES = np.arange(FIRST_AGE, LAST_WORKING_AGE + 1)
AGES = np.arange(FIRST_AGE, LAST_AGE + 1)
SERVICE = np.arange(len(WORKING_AGES))
# [age, service] cells that a member hired at FIRST_AGE or later can occupy.
FEASIBLE = SERVICE[None, :] <= SERVICE[:, None]
