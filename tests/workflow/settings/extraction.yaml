specimen: { to: true, changes: plans }
reports_dir: { tested_in: release/test_upgrade.py }
