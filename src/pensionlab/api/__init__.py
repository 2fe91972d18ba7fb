"""What `import pensionlab` offers. The modules here are private."""
