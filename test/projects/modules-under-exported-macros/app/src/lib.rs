mod by_macro;
mod by_path;
