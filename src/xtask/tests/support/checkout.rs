//! The tooling's executable, and throw-away checkouts for tests that change files.

use crate::support::process::{Outcome, built, cargo_in, package_folder, run};
use judging::files::files_under;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::sync::{Mutex, MutexGuard, OnceLock, PoisonError};
use std::{env, fs};
use tempfile::TempDir;
use toml_edit::{DocumentMut, Item};

const SOLVERS: [&str; 4] = ["siro", "petrol", "forestry", "micemaze"];

/// Asks any cargo for the folders that 1.100 makes, and for nightly's metadata files, whose switch
/// 1.99 renames. Checkouts build so if `NEW_LAYOUT_TARGET` names a folder for that.
const NEW_LAYOUT: [(&str, &str); 4] = [
    ("RUSTC_BOOTSTRAP", "1"),
    ("CARGO_UNSTABLE_BUILD_DIR_NEW_LAYOUT", "true"),
    ("CARGO_UNSTABLE_NO_EMBED_METADATA", "true"),
    ("CARGO_UNSTABLE_EMBED_METADATA", "false"),
];

pub fn root() -> &'static Path {
    package_folder().ancestors().nth(3).unwrap()
}

/// One of the four solvers, as cargo builds it.
pub fn binary(name: &str) -> PathBuf {
    static BUILT: [OnceLock<PathBuf>; 4] = [const { OnceLock::new() }; 4];
    let place = SOLVERS.iter().position(|&solver| solver == name).unwrap();
    BUILT[place].get_or_init(|| built(cargo_in(root()), &["--bin", name])).clone()
}

/// `Cargo.toml` without the problems and the crates that a user has added, in its first edition.
fn shipped_manifest() -> String {
    let text = fs::read_to_string(root().join("Cargo.toml")).unwrap();
    let mut manifest: DocumentMut = text.parse().unwrap();
    let keep = |table: &mut Item, names: &[&str]| {
        table.as_table_mut().unwrap().retain(|name, _| names.contains(&name));
    };
    keep(&mut manifest["package"]["metadata"]["problems"], &SOLVERS);
    keep(&mut manifest["dependencies"], &["itertools", "proconio"]);
    manifest.remove("bin");
    manifest["package"].as_table_mut().unwrap().remove("repository");
    manifest["package"]["edition"] = toml_edit::value("2021");
    manifest.to_string()
}

/// Cargo's settings, for packages that are built anew in each checkout and run only for a moment.
fn unoptimised(config: &str) -> String {
    let mut config: DocumentMut = config.parse().unwrap();
    for (profile, package) in [("test", "contest-kit"), ("dev", "texts")] {
        let settings = &mut config["profile"][profile]["package"][package];
        settings["opt-level"] = toml_edit::value(0);
        settings["debug"] = toml_edit::value(false);
    }
    config["build"]["incremental"] = toml_edit::value(false);
    config.to_string()
}

fn xtask(folder: &Path, arguments: &[&str]) -> Command {
    static EXECUTABLE: OnceLock<PathBuf> = OnceLock::new();
    let build = || built(cargo_in(root()), &["--package=xtask", "--example=xtask"]);
    let mut command = Command::new(EXECUTABLE.get_or_init(build));
    command.args(arguments).current_dir(folder);
    command
}

pub fn xtask_in(folder: &Path, arguments: &[&str]) -> Outcome {
    run(&mut xtask(folder, arguments), "")
}

/// Whether a line of stderr is not one of the notes that nearly every bundle gets.
pub fn is_news(line: &str) -> bool {
    let usual = ["note: it builds with rustc ", "note: a live AtCoder contest "];
    !usual.iter().any(|note| line.starts_with(note))
}

pub fn news(outcome: &Outcome) -> Vec<&str> {
    outcome.stderr.lines().filter(|line| is_news(line)).collect()
}

/// The stdout of a run that must succeed with no news.
pub fn printed(outcome: Outcome) -> String {
    assert_eq!((outcome.status, news(&outcome)), (Some(0), Vec::new()));
    outcome.stdout
}

pub struct Checkout {
    folder: TempDir,
    /// Held while this builds in the `target` that checkouts share.
    turn: Option<MutexGuard<'static, ()>>,
}

impl Checkout {
    /// With the four problems alone, whatever a user has added, and with no cases.
    pub fn new() -> Checkout {
        let checkout = Checkout { folder: TempDir::new().unwrap(), turn: None };
        checkout.write("Cargo.toml", shipped_manifest());
        let mut files = vec![root().join("Cargo.lock"), root().join(".cargo/config.toml")];
        files.extend(["src", "tests"].iter().flat_map(|it| files_under(&root().join(it)).unwrap()));
        let is_shipped =
            |file: &Path| SOLVERS.iter().any(|it| file.ends_with(format!("bin/{it}.rs")));
        files.retain(|file| !file.starts_with(root().join("src/bin")) || is_shipped(file));
        for file in files {
            let name = file.strip_prefix(root()).unwrap().to_str().unwrap();
            checkout.write(name, fs::read(&file).unwrap());
        }
        checkout
    }

    /// For a test that builds with cargo, so that the dependencies are built only once.
    pub fn for_cargo() -> Checkout {
        static SHARED: Mutex<()> = Mutex::new(());
        let turn = Some(SHARED.lock().unwrap_or_else(PoisonError::into_inner));
        let checkout = Checkout { turn, ..Checkout::new() };
        checkout.write(".cargo/config.toml", unoptimised(&checkout.read(".cargo/config.toml")));
        checkout
    }

    /// A checkout with one more solution, or another under a known name.
    pub fn with_solution(name: &str, code: &str) -> Checkout {
        let checkout = Checkout::new();
        checkout.write(&format!("src/bin/{name}.rs"), code);
        checkout
    }

    pub fn path(&self, file: &str) -> PathBuf {
        self.folder.path().join(file)
    }

    pub fn read(&self, file: &str) -> String {
        fs::read_to_string(self.path(file)).unwrap()
    }

    pub fn write(&self, file: &str, contents: impl AsRef<[u8]>) {
        fs::create_dir_all(self.path(file).parent().unwrap()).unwrap();
        fs::write(self.path(file), contents).unwrap();
    }

    pub fn append(&self, file: &str, text: &str) {
        self.write(file, self.read(file) + text);
    }

    #[cfg(unix)]
    pub fn make_executable(&self, file: &str) {
        use std::os::unix::fs::PermissionsExt;
        fs::set_permissions(self.path(file), PermissionsExt::from_mode(0o755)).unwrap();
    }

    pub fn set(&self, problem: &str, settings: &str) {
        self.append("Cargo.toml", &format!("[package.metadata.problems.{problem}]\n{settings}\n"));
    }

    /// Adds the registry `mock`, which is a folder of the checkout. `source` is cargo's setting for that.
    pub fn add_a_registry(&self, source: &str) {
        let settings = format!(
            "[registries.mock]\nindex = 'file:///mock'\n\
             [source.mock]\nregistry = 'file:///mock'\nreplace-with = 'folder'\n\
             [source.folder]\n{source}\n"
        );
        self.append(".cargo/config.toml", &settings);
    }

    /// Moves the package from edition 2021 to this one.
    pub fn set_edition(&self, edition: &str) {
        let manifest = self.read("Cargo.toml");
        self.write("Cargo.toml", manifest.replace("\"2021\"", &format!("\"{edition}\"")));
    }

    pub fn set_repository(&self, address: &str) {
        let mut manifest: DocumentMut = self.read("Cargo.toml").parse().unwrap();
        manifest["package"]["repository"] = toml_edit::value(address);
        self.write("Cargo.toml", manifest.to_string());
    }

    fn with_target(&self, mut command: Command) -> Command {
        let shared = Path::new(env!("CARGO_TARGET_TMPDIR")).join("checkouts");
        match (&self.turn, env::var_os("NEW_LAYOUT_TARGET")) {
            (None, _) => command.env_remove("CARGO_TARGET_DIR"),
            (Some(_), None) => command.env("CARGO_TARGET_DIR", shared),
            (Some(_), Some(target)) => command.env("CARGO_TARGET_DIR", target).envs(NEW_LAYOUT),
        };
        command
    }

    pub fn command(&self, arguments: &[&str]) -> Command {
        self.with_target(xtask(self.folder.path(), arguments))
    }

    /// The command, started by a shell that has run `prelude`.
    #[cfg(target_os = "linux")]
    pub fn command_in_shell(&self, prelude: &str, arguments: &[&str]) -> Command {
        let mut shell = Command::new("sh");
        shell.args(["-c", &format!("{prelude}; exec \"$@\""), "sh"]);
        shell.arg(self.command(&[]).get_program()).args(arguments).current_dir(self.folder.path());
        self.with_target(shell)
    }

    pub fn xtask(&self, arguments: &[&str]) -> Outcome {
        run(&mut self.command(arguments), "")
    }

    pub fn cargo(&self) -> Command {
        self.with_target(cargo_in(self.folder.path()))
    }

    pub fn binary(&self, name: &str) -> PathBuf {
        built(self.cargo(), &["--bin", name])
    }
}
