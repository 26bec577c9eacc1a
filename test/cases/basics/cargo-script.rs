#!/usr/bin/env -S cargo -Zscript
---- cargo
[package]
description = """
--- it's no Rust {
"""
----
#![feature(frontmatter)]

pub fn read(flag: bool) {
    match flag { //~ E0004 `false`
        true => {}
    }
}
