//! Finds syntax that Rust 1.56 rejects. Clippy's MSRV lint finds newer library calls.

use itertools::Itertools;
use proc_macro2::{TokenStream, TokenTree};
use quote::ToTokens;
use std::collections::BTreeSet;
use syn::parse::Parser;
use syn::punctuated::Punctuated;
use syn::spanned::Spanned;
use syn::visit::{self, Visit};
use syn::{BinOp, Expr, GenericParam, Lit, Pat, RangeLimits, Token, TypeParamBound};

/// Macros that format, and the place of the format string among their arguments.
const FORMATTERS: [(usize, &str); 3] = [
    (0, "format format_args print println eprint eprintln panic todo unimplemented unreachable"),
    (1, "write writeln assert debug_assert"),
    (2, "assert_eq assert_ne debug_assert_eq debug_assert_ne"),
];

/// Each piece of newer syntax, with its line.
pub fn newer_syntax(file: &syn::File) -> BTreeSet<(usize, &'static str)> {
    let mut finder = Finder::default();
    finder.visit_file(file);
    for (line, name) in finder.turbofish_calls {
        if finder.impl_trait_functions.contains(&name) {
            finder.found.insert((line, "`::<…>` on a function that takes `impl Trait`"));
        }
    }
    finder.found
}

#[derive(Default)]
struct Finder {
    found: BTreeSet<(usize, &'static str)>,
    turbofish_calls: Vec<(usize, String)>,
    impl_trait_functions: BTreeSet<String>,
}

impl Finder {
    fn flag(&mut self, applies: bool, place: &impl Spanned, what: &'static str) {
        if applies {
            self.found.insert((place.span().start().line, what));
        }
    }

    /// Checks what parses as Rust in a macro's arguments, however deep.
    fn visit_tokens(&mut self, tokens: TokenStream) {
        if let Ok(list) = Punctuated::<Expr, Token![,]>::parse_terminated.parse2(tokens.clone()) {
            list.iter().for_each(|expression| self.visit_expr(expression));
        } else if let Ok(statements) = syn::Block::parse_within.parse2(tokens.clone()) {
            statements.iter().for_each(|statement| self.visit_stmt(statement));
        } else {
            let tokens = tokens.into_iter().collect_vec();
            for (at, token) in tokens.iter().enumerate() {
                let TokenTree::Group(group) = token else { continue };
                let after_const = at > 0 && tokens[at - 1].to_string() == "const";
                self.flag(after_const, group, "a `const` block");
                let call = tokens[at.saturating_sub(2)..=at].iter().cloned().collect();
                match syn::parse2(call) {
                    Ok(call) => self.visit_macro(&call),
                    Err(_) => self.visit_tokens(group.stream()),
                }
            }
        }
    }
}

fn is_punct(token: &TokenTree, symbol: char) -> bool {
    matches!(token, TokenTree::Punct(punct) if punct.as_char() == symbol)
}

fn mentions_impl(tokens: TokenStream) -> bool {
    tokens.into_iter().any(|token| match token {
        TokenTree::Group(group) => mentions_impl(group.stream()),
        token => token.to_string() == "impl",
    })
}

/// Whether a format string names a variable, as a value or a width, that no argument names.
fn captures(arguments: &[TokenTree], place: usize) -> bool {
    let arguments = arguments.split(|token| is_punct(token, ',')).collect_vec();
    let tokens = arguments.get(place).copied().unwrap_or_default().iter().cloned().collect();
    let Ok(format) = syn::parse2::<syn::LitStr>(tokens) else { return false };
    let named = |name: &str| {
        arguments
            .iter()
            .any(|it| matches!(it, [key, is, ..] if key.to_string() == name && is_punct(is, '=')))
    };
    let format = format.value().replace("{{", "");
    let mut names = format.split('{').skip(1).flat_map(|rest| {
        let inside = rest.split('}').next().unwrap_or_default();
        let (value, style) = inside.split_once(':').unwrap_or((inside, ""));
        let widths = style.split_inclusive('$').filter_map(|part| part.strip_suffix('$'));
        let widths =
            widths.flat_map(|it| it.rsplit(|c: char| !c.is_alphanumeric() && c != '_').next());
        widths.chain([value]).map(|name| name.trim_start_matches(|c: char| c.is_ascii_digit()))
    });
    names.any(|name| !name.is_empty() && !named(name))
}

impl<'ast> Visit<'ast> for Finder {
    fn visit_macro(&mut self, call: &'ast syn::Macro) {
        let name = call.path.segments.last().map(|last| last.ident.to_string()).unwrap_or_default();
        let arguments = call.tokens.clone().into_iter().collect_vec();
        for (place, names) in FORMATTERS {
            let formats = names.split(' ').contains(name.as_str());
            let captured = formats && captures(&arguments, place);
            self.flag(captured, call, "a variable in a format string");
        }
        self.visit_tokens(call.tokens.clone());
    }

    fn visit_expr(&mut self, expression: &'ast Expr) {
        let is_let = |side: &Expr| matches!(side, Expr::Let(_));
        let (applies, what) = match expression {
            Expr::Assign(assign) => (
                matches!(
                    *assign.left,
                    Expr::Tuple(_)
                        | Expr::Array(_)
                        | Expr::Struct(_)
                        | Expr::Call(_)
                        | Expr::Infer(_)
                ),
                "a destructuring assignment",
            ),
            Expr::Binary(both) if matches!(both.op, BinOp::And(_)) => {
                (is_let(&both.left) || is_let(&both.right), "a `let` chain")
            }
            Expr::Block(block) => (block.label.is_some(), "a labelled block"),
            Expr::Const(_) => (true, "a `const` block"),
            Expr::RawAddr(_) => (true, "`&raw`"),
            Expr::Lit(literal) => (matches!(literal.lit, Lit::CStr(_)), "a C string"),
            _ => (false, ""),
        };
        self.flag(applies, expression, what);
        let called = match expression {
            Expr::MethodCall(call) => call.turbofish.as_ref().map(|_| &call.method),
            Expr::Path(path) => {
                path.path.segments.last().filter(|it| !it.arguments.is_none()).map(|it| &it.ident)
            }
            _ => None,
        };
        self.turbofish_calls
            .extend(called.map(|name| (name.span().start().line, name.to_string())));
        visit::visit_expr(self, expression);
    }

    fn visit_local(&mut self, local: &'ast syn::Local) {
        self.flag(
            local.init.as_ref().is_some_and(|it| it.diverge.is_some()),
            local,
            "`let … else`",
        );
        visit::visit_local(self, local);
    }

    fn visit_pat(&mut self, pattern: &'ast Pat) {
        if let Pat::Range(range) = pattern {
            let exclusive = matches!(range.limits, RangeLimits::HalfOpen(_)) && range.end.is_some();
            self.flag(exclusive || range.start.is_none(), range, "this kind of range pattern");
        }
        visit::visit_pat(self, pattern);
    }

    fn visit_generics(&mut self, generics: &'ast syn::Generics) {
        let late_type = generics
            .params
            .iter()
            .tuple_windows()
            .any(|pair| matches!(pair, (GenericParam::Const(_), GenericParam::Type(_))));
        self.flag(late_type, generics, "a type parameter after a const one");
        let default = generics.const_params().any(|parameter| parameter.default.is_some());
        self.flag(default, generics, "a default for a const parameter");
        visit::visit_generics(self, generics);
    }

    fn visit_signature(&mut self, signature: &'ast syn::Signature) {
        if mentions_impl(signature.inputs.to_token_stream()) {
            self.impl_trait_functions.insert(signature.ident.to_string());
        }
        let bounded = signature.generics.type_params().flat_map(|it| &it.bounds).next().is_some();
        self.flag(signature.constness.is_some() && bounded, signature, "a bound on a `const fn`");
        visit::visit_signature(self, signature);
    }

    fn visit_trait_item(&mut self, item: &'ast syn::TraitItem) {
        match item {
            syn::TraitItem::Type(it) => {
                self.flag(!it.generics.params.is_empty(), it, "a generic associated type");
            }
            syn::TraitItem::Fn(it) => {
                let opaque =
                    it.sig.asyncness.is_some() || mentions_impl(it.sig.output.to_token_stream());
                self.flag(opaque, it, "an opaque return type in a trait");
            }
            _ => {}
        }
        visit::visit_trait_item(self, item);
    }

    fn visit_type_param_bound(&mut self, bound: &'ast TypeParamBound) {
        self.flag(matches!(bound, TypeParamBound::PreciseCapture(_)), bound, "`use<…>`");
        visit::visit_type_param_bound(self, bound);
    }

    fn visit_constraint(&mut self, constraint: &'ast syn::Constraint) {
        self.flag(true, constraint, "a bound on an associated type");
    }

    fn visit_attribute(&mut self, attribute: &'ast syn::Attribute) {
        let newer = ["default", "expect", "unsafe"].iter().any(|it| attribute.path().is_ident(it));
        self.flag(newer, attribute, "this attribute");
    }
}
