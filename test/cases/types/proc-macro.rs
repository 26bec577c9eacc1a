extern crate proc_macro;

use proc_macro::{Delimiter, TokenStream, TokenTree};

pub fn walk(input: TokenStream) {
    for tree in input {
        match tree { //~ E0004 `TokenTree::Ident(_)` `TokenTree::Literal(_)`
            TokenTree::Group(group) => match group.delimiter() { //~ E0004 `Delimiter::Parenthesis` `Delimiter::None`
                Delimiter::Brace | Delimiter::Bracket => {}
            },
            TokenTree::Punct(punct) => match punct.spacing() {}, //~ E0004 `Spacing::Joint` `Spacing::Alone`
        }
    }
}
