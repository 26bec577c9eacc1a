// A crate of its own in Rust. It is reached by that name, and never written as a path through `std`.
use crate::str::FromStr;

#[derive(Clone, Debug, Default)]
pub struct TokenStream { private: () }

impl TokenStream {
    pub fn new() -> TokenStream;
    pub fn is_empty(&self) -> bool;
}

impl IntoIterator for TokenStream {
    type Item = TokenTree;
    type IntoIter = crate::proc_macro::token_stream::IntoIter;
}

impl FromStr for TokenStream { type Err = LexError; }

#[derive(Debug)]
pub struct LexError { private: () }

pub mod token_stream {
    #[derive(Clone)]
    pub struct IntoIter { private: () }

    impl Iterator for IntoIter { type Item = super::TokenTree; }
}

#[derive(Clone, Copy, Debug)]
pub struct Span { private: () }

impl Span {
    pub fn call_site() -> Span;
    pub fn mixed_site() -> Span;
    pub fn source_text(&self) -> Option<String>;
}

#[derive(Clone, Debug)]
pub enum TokenTree { Group(Group), Ident(Ident), Punct(Punct), Literal(Literal) }

impl TokenTree {
    pub fn span(&self) -> Span;
}

#[derive(Clone, Debug)]
pub struct Group { private: () }

impl Group {
    pub fn new(delimiter: Delimiter, stream: TokenStream) -> Group;
    pub fn delimiter(&self) -> Delimiter;
    pub fn stream(&self) -> TokenStream;
    pub fn span(&self) -> Span;
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Delimiter { Parenthesis, Brace, Bracket, None }

#[derive(Clone, Debug)]
pub struct Ident { private: () }

impl Ident {
    pub fn new(text: &str, span: Span) -> Ident;
    pub fn span(&self) -> Span;
}

#[derive(Clone, Debug)]
pub struct Punct { private: () }

impl Punct {
    pub fn new(character: char, spacing: Spacing) -> Punct;
    pub fn as_char(&self) -> char;
    pub fn spacing(&self) -> Spacing;
    pub fn span(&self) -> Span;
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Spacing { Joint, Alone }

#[derive(Clone, Debug)]
pub struct Literal { private: () }

impl Literal {
    pub fn span(&self) -> Span;
}

#[unstable]
#[non_exhaustive]
#[derive(Clone, Copy, Debug)]
pub enum Level { Error, Warning, Note, Help }
