cores: all
rerun-incomplete: true
quiet: [host, reason, rules]
