from pensionlab.cli import main

raise SystemExit(main())
