specimen: { to: true, changes: plans }
reports_dir: { tested_in: release/test_upgrade.py }
ocr: { tested_in: extraction/test_ocr.py }
