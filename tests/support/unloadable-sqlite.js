// Loaded before the server, this has the system refuse SQLite's binary, as one with an old glibc does.
const dlopen = process.dlopen.bind(process);

process.dlopen = (module, file) =>
  dlopen(module, file.includes('better-sqlite3') ? import.meta.filename : file);
