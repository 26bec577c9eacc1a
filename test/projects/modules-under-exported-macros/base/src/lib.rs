// The call that declares `slots` leads to exported macros, and the search for those passes the modules of this file.
pub mod switches;
switches::heap! {
    pub mod slots;
}
