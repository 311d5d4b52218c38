//! A Polygon package: `tests/01` beside `tests/01.a`, with or without its `problem.xml`.

use super::{Case, Cases, Package, plain, slashed};
use crate::files::{entries, extension, read_bytes, stem};
use crate::helpers::{NOT_HELPERS, is_cpp};
use crate::method::{Helper, Method, Protocol, Source};
use anyhow::{Context, Result};
use itertools::Itertools;
use roxmltree::{Document, Node};
use std::path::{Path, PathBuf};
use texts::text::decode_file;

/// The format's own folders, other than those of tests.
const FOLDERS: [&str; 6] =
    ["files", "scripts", "solutions", "statement-sections", "statements", "stresses"];

pub fn is_package(folder: &Path) -> Result<bool> {
    let has_answer = |file: &PathBuf| is_test(file) && file.with_extension("a").is_file();
    Ok(folder.join("problem.xml").is_file()
        || entries(&folder.join("tests"))?.iter().any(has_answer))
}

pub fn read(folder: &Path) -> Result<Cases> {
    let file = folder.join("problem.xml");
    let bytes = if file.is_file() { read_bytes(&file)? } else { b"<problem/>".to_vec() };
    let text = decode_file(&bytes);
    let document = Document::parse(&text).context(format!("cannot read {}", file.display()))?;
    let reader = Reader { folder, problem: document.root_element() };

    // Beside the package lie the user's own cases, such as the samples.
    let mut found = plain::read(folder, &FOLDERS, reader.method()?)?;
    for tests in reader.test_folders() {
        add_cases(folder, &tests, &mut found)?;
    }
    found.package = reader.package(&found.cases)?;
    Ok(found)
}

fn is_test(file: &Path) -> bool {
    extension(file).is_empty() && stem(file).bytes().all(|it| it.is_ascii_digit()) && file.is_file()
}

fn add_cases(folder: &Path, tests: &Path, found: &mut Cases) -> Result<()> {
    for file in entries(tests)? {
        let name = slashed(file.strip_prefix(folder)?);
        if is_test(&file) {
            let answer = Some(file.with_extension("a")).filter(|answer| answer.is_file());
            found.cases.push(Case { name, input: file, answer, method: found.method.clone() });
        } else if extension(&file) == "a" && !file.with_extension("").exists() {
            found.strays.push(name);
        }
    }
    Ok(())
}

struct Reader<'a> {
    folder: &'a Path,
    /// The root of `problem.xml`.
    problem: Node<'a, 'a>,
}

impl<'a> Reader<'a> {
    /// The elements at the end of a path of tags.
    fn all(&self, path: &str) -> Vec<Node<'a, 'a>> {
        path.split('/').fold(vec![self.problem], |parents, tag| {
            parents.iter().flat_map(Node::children).filter(|it| it.has_tag_name(tag)).collect()
        })
    }

    fn attribute(&self, path: &str, name: &str) -> Option<&'a str> {
        self.all(path).first()?.attribute(name).filter(|value| !value.is_empty())
    }

    /// That value of each set of tests.
    fn numbers(&self, tag: &str) -> Vec<f64> {
        let elements = self.all(&format!("judging/testset/{tag}"));
        elements.iter().filter_map(|element| element.text()?.trim().parse().ok()).collect()
    }

    fn test_folders(&self) -> Vec<PathBuf> {
        let patterns = self.all("judging/testset/input-path-pattern");
        let stated = patterns.iter().filter_map(|it| Path::new(it.text()?.trim()).parent());
        stated.chain([Path::new("tests")]).unique().map(|it| self.folder.join(it)).collect()
    }

    fn method(&self) -> Result<Method> {
        if self.attribute("judging", "run-count").is_some_and(|count| count != "1") {
            let reason = "the problem runs a solution in several passes, and judge only once";
            return Ok(Method::Refuse(reason.to_owned()));
        }
        let checkers = Vec::from_iter(self.helper("checker")?);
        Ok(match self.helper("interactor")? {
            Some(interactor) => Method::Interact { interactor, checkers },
            None if checkers.is_empty() => Method::default(),
            None => Method::Check(checkers),
        })
    }

    /// The helper that `problem.xml` names, or else the one with Polygon's usual name.
    fn helper(&self, role: &str) -> Result<Option<Helper>> {
        let stated =
            ["source", "copy"].map(|tag| self.attribute(&format!("assets/{role}/{tag}"), "path"));
        let mut files = stated.iter().flatten().map(|path| self.folder.join(path)).collect_vec();
        if files.is_empty() {
            files = self.unnamed(role)?;
        }
        let Some(file) = files.iter().find(|file| file.is_file()).or(files.first()) else {
            return Ok(None);
        };
        let path = slashed(file.strip_prefix(self.folder).unwrap_or(file));
        let source = if !file.is_file() {
            Err(format!("the package's {role}, {path}, is missing"))
        } else if is_cpp(file) || extension(file) == "py" {
            Ok(Source { header_folders: self.header_folders(), ..Source::of(file.clone()) })
        } else {
            Err(format!(
                "the package's {path} is no C++ or Python program; add a {role} of your own"
            ))
        };
        Ok(Some(Helper { source, protocol: Protocol::Testlib }))
    }

    /// The files that bear a helper's usual name, with those that we can run first.
    fn unnamed(&self, role: &str) -> Result<Vec<PathBuf>> {
        let name = if role == "checker" { "check" } else { role };
        let mut files = entries(&self.folder.join("files"))?;
        // At the top, an interactor is the user's own, unless it came with a `check.*`.
        if role == "checker"
            || self.all("assets").is_empty() && !self.unnamed("checker")?.is_empty()
        {
            files.extend(entries(self.folder)?);
        }
        let is_data = |file: &Path| file.is_dir() || NOT_HELPERS.contains(&extension(file));
        files.retain(|file| stem(file) == name && !is_data(file));
        files.sort_by_key(|file| !is_cpp(file) && extension(file) != "py");
        Ok(files)
    }

    fn header_folders(&self) -> Vec<PathBuf> {
        vec![self.folder.join("files"), self.folder.to_owned()]
    }

    fn package(&self, cases: &[Case]) -> Result<Package> {
        let paths = self.problem.descendants().filter_map(|element| element.attribute("path"));
        let mut files = self.unnamed("interactor")?;
        files.extend(paths.map(|path| self.folder.join(path)));
        Ok(Package {
            seconds: self.numbers("time-limit").first().map(|milliseconds| milliseconds / 1000.0),
            megabytes: self.numbers("memory-limit").first().map(|it| it / f64::from(1 << 20)),
            warnings: self.missing_tests(cases).into_iter().chain(self.named_files()).collect(),
            files,
            header_folders: self.header_folders(),
        })
    }

    fn missing_tests(&self, cases: &[Case]) -> Option<String> {
        let stated = self.numbers("test-count").iter().sum::<f64>() as usize;
        let present = cases.iter().filter(|case| is_test(&case.input) && case.answer.is_some());
        let present = present.count();
        (present < stated).then(|| {
            format!(
                "only {present} of the package's {stated} tests are here with their answers; \
                 Polygon's full package has all, and its doall script makes them"
            )
        })
    }

    fn named_files(&self) -> Option<String> {
        let names = ["input-file", "output-file"].map(|name| self.attribute("judging", name));
        let names = names.iter().flatten().filter(|name| !name.starts_with("std")).join(" and ");
        (!names.is_empty()).then(|| format!("its judge uses {names}, and we only stdin and stdout"))
    }
}
