//! The stand-in for proconio that goes into bundles.
//!
//! A solution whose every `input!` reads `from` a source and `with` a field gets the `lean` form.
//! The bundler settles each `cfg(lean)` itself.

pub mod source {
    use std::io::BufRead;

    pub trait Source<R: BufRead> {
        fn next_token(&mut self) -> Option<&str>;
        fn is_empty(&mut self) -> bool;
        #[cfg(not(lean))]
        fn next_token_unwrap(&mut self) -> &str {
            self.next_token().expect("the input ends early")
        }
    }

    impl<R: BufRead, S: Source<R>> Source<R> for &mut S {
        fn next_token(&mut self) -> Option<&str> {
            S::next_token(self)
        }
        fn is_empty(&mut self) -> bool {
            S::is_empty(self)
        }
    }

    pub trait RuntimeReadable {
        type Output;
        fn read<R: BufRead, S: Source<R>>(self, source: &mut S) -> Self::Output;
    }

    #[cfg(not(lean))]
    pub trait Readable {
        type Output;
        fn read<R: BufRead, S: Source<R>>(source: &mut S) -> Self::Output;
    }

    #[cfg(not(lean))]
    impl<T: std::str::FromStr> Readable for T
    where
        T::Err: std::fmt::Debug,
    {
        type Output = T;
        fn read<R: BufRead, S: Source<R>>(source: &mut S) -> T {
            let token = source.next_token_unwrap();
            token.parse().unwrap_or_else(|error| panic!("cannot read `{}`: {:?}", token, error))
        }
    }

    #[cfg(not(lean))]
    pub mod line {
        use std::io::{BufRead, BufReader};

        /// Takes a token and one space from its reader, so it never waits for the next line.
        pub struct LineSource<R> {
            reader: R,
            word: Vec<u8>,
        }

        impl<R: BufRead> LineSource<R> {
            pub fn new(reader: R) -> Self {
                LineSource { reader, word: Vec::new() }
            }
        }

        impl<R: BufRead> super::Source<R> for LineSource<R> {
            fn next_token(&mut self) -> Option<&str> {
                self.word.clear();
                loop {
                    let bytes = self.reader.fill_buf().expect("cannot read the input");
                    let stop = bytes.iter().position(|byte| !byte.is_ascii_graphic());
                    let length = stop.map_or(bytes.len(), |stop| stop + 1);
                    self.word.extend_from_slice(&bytes[..length]);
                    self.reader.consume(length);
                    let space = match self.word.last() {
                        Some(b' ' | b'\n') => 1,
                        _ => space_width(&self.word[self.word.len().saturating_sub(3)..], true),
                    };
                    self.word.truncate(self.word.len() - space);
                    if length == 0 || (space > 0 && !self.word.is_empty()) {
                        let token =
                            std::str::from_utf8(&self.word).expect("the input is not UTF-8");
                        return Some(token).filter(|token| !token.is_empty());
                    }
                }
            }

            fn is_empty(&mut self) -> bool {
                loop {
                    let bytes = self.reader.fill_buf().expect("cannot read the input");
                    match space_width(&bytes[..bytes.len().min(3)], false) {
                        0 => return bytes.is_empty(),
                        space => self.reader.consume(space),
                    }
                }
            }
        }

        /// The bytes of the first or the last character, if that is a space.
        fn space_width(bytes: &[u8], last: bool) -> usize {
            let text = String::from_utf8_lossy(bytes);
            let end = if last { text.chars().next_back() } else { text.chars().next() };
            end.filter(|end| end.is_whitespace()).map_or(0, char::len_utf8)
        }

        impl<'a> From<&'a str> for LineSource<BufReader<&'a [u8]>> {
            fn from(text: &'a str) -> Self {
                Self::new(BufReader::new(text.as_bytes()))
            }
        }
    }

    #[cfg(not(lean))]
    pub mod once {
        pub use super::line::LineSource as OnceSource;
    }

    #[cfg(not(lean))]
    pub mod auto {
        pub use super::line::LineSource as AutoSource;
    }
}

#[cfg(not(lean))]
pub mod marker {
    use super::source::{Readable, Source};

    macro_rules! marker {
        ($name:ident, $output:ty, $read:ty, $convert:expr) => {
            pub enum $name {}
            impl Readable for $name {
                type Output = $output;
                fn read<R: std::io::BufRead, S: Source<R>>(source: &mut S) -> $output {
                    $convert(<$read>::read(source))
                }
            }
        };
    }
    marker!(Usize1, usize, usize, |n: usize| n.checked_sub(1).expect("Usize1 cannot be 0"));
    marker!(Isize1, isize, isize, |n: isize| n.checked_sub(1).expect("Isize1 is too low"));
    marker!(Chars, Vec<char>, String, |token: String| token.chars().collect());
    marker!(Bytes, Vec<u8>, String, String::into_bytes);
}

#[cfg(not(lean))]
pub fn is_stdin_empty() -> bool {
    source::Source::is_empty(&mut source::line::LineSource::new(std::io::stdin().lock()))
}

#[cfg(lean)]
#[macro_export]
macro_rules! proconio_input {
    (from $source:expr, $($name:tt: with $field:expr),+ $(,)?) => {
        let mut source = $source;
        $(let $name = $crate::proconio::source::RuntimeReadable::read($field, &mut source);)+
    };
}

/// A kind is matched as one token tree first, since a parsed type cannot be taken apart again.
#[cfg(not(lean))]
#[macro_export]
macro_rules! proconio_input {
    (@ $s:ident) => {};
    (@ $s:ident mut $name:tt: $($rest:tt)*) => { $crate::proconio_input!(@ $s => [mut $name] $($rest)*); };
    (@ $s:ident $name:tt: $($rest:tt)*) => { $crate::proconio_input!(@ $s => [$name] $($rest)*); };
    (@ $s:ident => $name:tt with $field:expr $(, $($rest:tt)*)?) => {
        $crate::proconio_input!(@ $s => $name {$field} $(, $($rest)*)?);
    };
    (@ $s:ident => [$($name:tt)*] $kind:tt $(, $($rest:tt)*)?) => {
        let $($name)* = $crate::proconio_value!(@ $s $kind);
        $crate::proconio_input!(@ $s $($($rest)*)?);
    };
    (@ $s:ident => $name:tt $kind:ty $(, $($rest:tt)*)?) => {
        $crate::proconio_input!(@ $s => $name $kind $(, $($rest)*)?);
    };
    (@ $($rest:tt)*) => { compile_error!("input! expects `name: kind`, separated by commas"); };
    (from $source:expr, $($fields:tt)*) => {
        #[allow(unused)]
        let mut source = $source;
        $crate::proconio_input!(@ source $($fields)*);
    };
    ($($fields:tt)*) => {
        let stdin = ::std::io::stdin();
        let mut source = $crate::proconio::source::line::LineSource::new(stdin.lock());
        $crate::proconio_input!(from &mut source, $($fields)*);
        drop(source);
    };
}

#[cfg(not(lean))]
#[macro_export]
macro_rules! proconio_value {
    (@ $s:ident {$field:expr}) => { $crate::proconio::source::RuntimeReadable::read($field, &mut $s) };
    (@ $s:ident [$kind:tt; $length:expr]) => {
        (0..$length).map(|_| $crate::proconio_value!(@ $s $kind)).collect::<Vec<_>>()
    };
    (@ $s:ident [$kind:tt]) => {{
        let length = $crate::proconio_value!(@ $s usize);
        $crate::proconio_value!(@ $s [$kind; length])
    }};
    (@ $s:ident [$kind:ty $(; $length:expr)?]) => { $crate::proconio_value!(@ $s [$kind $(; $length)?]) };
    (@ $s:ident ($($kinds:tt)*)) => { $crate::proconio_value!(@ $s => [] $($kinds)*) };
    (@ $s:ident => [$($done:tt)*]) => { ($($crate::proconio_value!(@ $s $done),)*) };
    (@ $s:ident => [$($done:tt)*] $kind:tt $(, $($rest:tt)*)?) => {
        $crate::proconio_value!(@ $s => [$($done)* $kind] $($($rest)*)?)
    };
    (@ $s:ident => [$($done:tt)*] $kind:ty $(, $($rest:tt)*)?) => {
        $crate::proconio_value!(@ $s => [$($done)* $kind] $($($rest)*)?)
    };
    (@ $s:ident $kind:ty) => { <$kind as $crate::proconio::source::Readable>::read(&mut $s) };
    (from $source:expr, $($kind:tt)*) => {{ $crate::proconio_input!(from $source, value: $($kind)*); value }};
    ($($kind:tt)*) => {{ $crate::proconio_input!(value: $($kind)*); value }};
}

pub use crate::proconio_input as input;
#[cfg(not(lean))]
pub use crate::{proconio_input as input_interactive, proconio_value as read_value};
