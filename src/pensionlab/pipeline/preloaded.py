"""What most jobs need, loaded once by the process that they are forked from. See warm_start.py."""

import gc
from importlib import import_module

from pensionlab.io.parquet import contracts

for module in ("pandera.pandas", "scipy.optimize", "pensionlab.settings.study", "snakemake.iocontainers"):
    import_module(module)
contracts()
# The collector would otherwise visit these objects in every job, and so copy the memory that jobs share.
gc.freeze()
