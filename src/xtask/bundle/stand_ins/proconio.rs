//! The stand-in for proconio that goes into bundles.
//!
//! A solution whose every `input!` reads `from` a source and `with` a field gets the `lean` form.
//! The bundler settles each `cfg` of that feature itself.

pub mod source {
    use std::io::BufRead;

    pub trait Source<R: BufRead> {
        #[track_caller]
        fn next_token(&mut self) -> Option<&str>;
        #[track_caller]
        fn is_empty(&mut self) -> bool;
        #[cfg(not(feature = "lean"))]
        #[track_caller]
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

    #[cfg(not(feature = "lean"))]
    pub trait Readable {
        type Output;
        #[track_caller]
        fn read<R: BufRead, S: Source<R>>(source: &mut S) -> Self::Output;
    }

    #[cfg(not(feature = "lean"))]
    impl<T: std::str::FromStr> Readable for T
    where
        T::Err: std::fmt::Debug,
    {
        type Output = T;
        fn read<R: BufRead, S: Source<R>>(source: &mut S) -> T {
            convert(source.next_token(), std::any::type_name::<T>(), |token| token.parse().ok())
        }
    }

    /// A panic names the line of the user's `input!`.
    #[cfg(not(feature = "lean"))]
    #[track_caller]
    pub(super) fn convert<T>(
        token: Option<&str>,
        kind: &str,
        parse: impl Fn(&str) -> Option<T>,
    ) -> T {
        match (token, token.and_then(parse)) {
            (_, Some(value)) => value,
            (Some(token), None) => panic!("cannot read `{}` as {}", token, kind),
            (None, None) => panic!("the input ends early: no token is left to read as {}", kind),
        }
    }

    #[cfg(not(feature = "lean"))]
    pub mod line {
        use std::io::{BufRead, BufReader};

        /// Reads a line only when it needs a token of it.
        pub struct LineSource<R> {
            reader: R,
            line: String,
            at: usize,
        }

        impl<R: BufRead> LineSource<R> {
            pub fn new(reader: R) -> Self {
                LineSource { reader, line: String::new(), at: 0 }
            }
        }

        impl<R: BufRead> super::Source<R> for LineSource<R> {
            fn next_token(&mut self) -> Option<&str> {
                self.is_empty();
                let token = self.line[self.at..].split_whitespace().next()?;
                self.at += token.len();
                Some(token)
            }

            fn is_empty(&mut self) -> bool {
                loop {
                    self.at = self.line.len() - self.line[self.at..].trim_start().len();
                    if self.at < self.line.len() {
                        return false;
                    }
                    self.line.clear();
                    self.at = 0;
                    if self.reader.read_line(&mut self.line).expect("cannot read the input") == 0 {
                        return true;
                    }
                }
            }
        }

        impl<'a> From<&'a str> for LineSource<BufReader<&'a [u8]>> {
            fn from(text: &'a str) -> Self {
                Self::new(BufReader::new(text.as_bytes()))
            }
        }
    }

    #[cfg(not(feature = "lean"))]
    pub mod once {
        use super::line::LineSource;
        use std::io::{BufRead, BufReader, Cursor};
        use std::marker::PhantomData;

        /// Reads everything, and lets go of its reader.
        pub struct OnceSource<R>(LineSource<Cursor<String>>, PhantomData<R>);

        impl<R: BufRead> OnceSource<R> {
            #[track_caller]
            pub fn new(mut reader: R) -> Self {
                let mut text = String::new();
                reader.read_to_string(&mut text).expect("cannot read the input");
                OnceSource(LineSource::new(Cursor::new(text)), PhantomData)
            }
        }

        impl<R: BufRead> super::Source<R> for OnceSource<R> {
            fn next_token(&mut self) -> Option<&str> {
                self.0.next_token()
            }

            fn is_empty(&mut self) -> bool {
                self.0.is_empty()
            }
        }

        impl<'a> From<&'a str> for OnceSource<BufReader<&'a [u8]>> {
            fn from(text: &'a str) -> Self {
                Self::new(BufReader::new(text.as_bytes()))
            }
        }
    }

    /// The source that proconio picks in a release build, which is what a judge runs.
    #[cfg(not(feature = "lean"))]
    pub mod auto {
        pub use super::once::OnceSource as AutoSource;
    }
}

/// Standard input for one `input!`. Rust 1.56 has no safe global for the rest of a line, so that
/// stays in stdin's own buffer, where any thread finds it.
#[cfg(not(feature = "lean"))]
pub mod stdin {
    use std::io::{BufRead, ErrorKind, Read, StdinLock};
    use std::sync::atomic::{AtomicU32, Ordering::Relaxed};

    /// A character of several bytes that `peek` has taken from stdin and not yet passed, or else 0.
    /// The end of stdin's buffer may cut such a character, so it cannot be seen without taking it.
    static TAKEN: AtomicU32 = AtomicU32::new(0);

    pub struct StdinSource<'a> {
        reader: StdinLock<'a>,
        token: Vec<u8>,
    }

    impl<'a> StdinSource<'a> {
        pub fn new(reader: StdinLock<'a>) -> Self {
            StdinSource { reader, token: Vec::new() }
        }

        #[inline]
        #[track_caller]
        fn peek(&mut self) -> Option<char> {
            while TAKEN.load(Relaxed) == 0 {
                match self.reader.fill_buf().map(|bytes| bytes.first().copied()) {
                    Ok(Some(lead)) if lead >= 0x80 => self.take_wide(lead.leading_ones() as usize),
                    Err(error) if error.kind() == ErrorKind::Interrupted => {}
                    byte => return byte.expect("cannot read the input").map(char::from),
                }
            }
            char::from_u32(TAKEN.load(Relaxed))
        }

        #[cold]
        #[track_caller]
        fn take_wide(&mut self, length: usize) {
            let mut text = String::new();
            (&mut self.reader)
                .take(length as u64)
                .read_to_string(&mut text)
                .expect("the input is not UTF-8");
            text.chars().for_each(|wide| TAKEN.store(wide.into(), Relaxed));
        }

        /// Passes the character that `peek` gave.
        fn pass(&mut self, peeked: char) {
            if peeked.is_ascii() { self.reader.consume(1) } else { TAKEN.store(0, Relaxed) }
        }
    }

    impl<'a> super::source::Source<StdinLock<'a>> for StdinSource<'a> {
        /// Reads one token. After a line's last token it takes the line's end too, and nothing more.
        fn next_token(&mut self) -> Option<&str> {
            if self.is_empty() {
                return None;
            }
            self.token.clear();
            while let Some(next) = self.peek().filter(|next| !next.is_whitespace()) {
                if next.is_ascii_graphic() {
                    let bytes = self.reader.fill_buf().expect("it is filled");
                    let length = bytes.iter().take_while(|byte| byte.is_ascii_graphic()).count();
                    self.token.extend_from_slice(&bytes[..length]);
                    self.reader.consume(length);
                } else {
                    self.token.extend(next.to_string().bytes());
                    self.pass(next);
                }
            }
            while let Some(space) = self.peek().filter(|next| next.is_whitespace()) {
                self.pass(space);
                if space == '\n' {
                    break;
                }
            }
            std::str::from_utf8(&self.token).ok()
        }

        fn is_empty(&mut self) -> bool {
            loop {
                match self.peek() {
                    Some(space) if space.is_whitespace() => self.pass(space),
                    next => return next.is_none(),
                }
            }
        }
    }
}

#[cfg(not(feature = "lean"))]
pub mod marker {
    use super::source::{Readable, Source, convert};

    macro_rules! marker {
        ($name:ident, $output:ty, $parse:expr) => {
            pub enum $name {}
            impl Readable for $name {
                type Output = $output;
                fn read<R: std::io::BufRead, S: Source<R>>(source: &mut S) -> $output {
                    convert(source.next_token(), stringify!($name), $parse)
                }
            }
        };
    }
    marker!(Usize1, usize, |token| token.parse::<usize>().ok()?.checked_sub(1));
    marker!(Isize1, isize, |token| token.parse::<isize>().ok()?.checked_sub(1));
    marker!(Chars, Vec<char>, |token| Some(token.chars().collect()));
    marker!(Bytes, Vec<u8>, |token| Some(token.as_bytes().to_vec()));
}

#[cfg(not(feature = "lean"))]
pub fn is_stdin_empty() -> bool {
    source::Source::is_empty(&mut stdin::StdinSource::new(std::io::stdin().lock()))
}

/// A pattern cannot hide a user's `const`, so the macros' variables have names that none has.
#[cfg(feature = "lean")]
#[macro_export]
macro_rules! proconio_input {
    (from $source:expr, $($name:tt: with $field:expr),+ $(,)?) => {
        let mut __source = $source;
        $(let $name = $crate::proconio::source::RuntimeReadable::read($field, &mut __source);)+
    };
}

/// A kind, such as `[u8; n]`, is matched as one token tree first, since a parsed type cannot be taken apart again.
#[cfg(not(feature = "lean"))]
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
        let mut __source = $source;
        $crate::proconio_input!(@ __source $($fields)*);
    };
    ($($fields:tt)*) => {
        let __stdin = ::std::io::stdin();
        let mut __source = $crate::proconio::stdin::StdinSource::new(__stdin.lock());
        $crate::proconio_input!(from &mut __source, $($fields)*);
        drop(__source);
    };
}

#[cfg(not(feature = "lean"))]
#[macro_export]
macro_rules! proconio_value {
    (@ $s:ident {$field:expr}) => { $crate::proconio::source::RuntimeReadable::read($field, &mut $s) };
    (@ $s:ident [$kind:tt; $length:expr]) => {
        (0..$length).map(|_| $crate::proconio_value!(@ $s $kind)).collect::<Vec<_>>()
    };
    (@ $s:ident [$kind:tt]) => {{
        let __length = $crate::proconio_value!(@ $s usize);
        $crate::proconio_value!(@ $s [$kind; __length])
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
    (from $source:expr, $($kind:tt)*) => {{ $crate::proconio_input!(from $source, __value: $($kind)*); __value }};
    ($($kind:tt)*) => {{ $crate::proconio_input!(__value: $($kind)*); __value }};
}

pub use crate::proconio_input as input;
#[cfg(not(feature = "lean"))]
pub use crate::{proconio_input as input_interactive, proconio_value as read_value};
