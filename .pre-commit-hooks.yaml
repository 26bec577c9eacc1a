# A change to an enum breaks matches in files that did not change, so each hook checks the whole repository.
- id: nevermiss
  name: nevermiss
  description: Check Rust's matches, float literals and integer ranges without compiling.
  entry: nevermiss check
  language: node
  files: (\.rs|(^|/)Cargo\.(toml|lock))$
  pass_filenames: false

- id: nevermiss-fix
  name: nevermiss --fix
  description: The same, and apply the fixes that change no behaviour and lose no code.
  entry: nevermiss check --fix
  language: node
  files: (\.rs|(^|/)Cargo\.(toml|lock))$
  pass_filenames: false
