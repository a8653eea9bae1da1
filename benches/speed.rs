//! `cargo bench`: plfmt against SWI-Prolog's reader, stage by stage, and on
//! growing inputs. Needs Linux and `swipl`. `PLFMT_OTHER` may name another build to compare with.

#[path = "../tests/support/swi_library.rs"]
mod swi_library;

use std::ffi::OsStr;
use std::fs::{self, File};
use std::io::{BufWriter, Write};
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::time::Instant;

use plfmt::unstable::{Stage, run_through};
use wait4::Wait4;

const PLFMT: &str = env!("CARGO_BIN_EXE_plfmt");
const MEGABYTE: f64 = 1e6;
const PAIRS: usize = 41;

/// A folder on each kind of file system. `/tmp` may be either.
const MEMORY: &str = "/dev/shm";
const DISK: &str = env!("CARGO_TARGET_TMPDIR");

#[derive(Clone, Copy)]
struct Cost {
    /// Seconds.
    cpu: f64,
    wall: f64,
    peak_megabytes: f64,
}

fn run(command: &mut Command) -> Cost {
    let start = Instant::now();
    let child = command.stdout(Stdio::null()).stderr(Stdio::null()).spawn().unwrap();
    let used = child.wait4().unwrap();
    assert!(matches!(used.status.code(), Some(0 | 1)), "{command:?} failed");
    Cost {
        cpu: (used.rusage.utime + used.rusage.stime).as_secs_f64(),
        wall: start.elapsed().as_secs_f64(),
        peak_megabytes: used.rusage.maxrss as f64 / MEGABYTE,
    }
}

fn median(values: impl Iterator<Item = f64>) -> f64 {
    let mut values: Vec<f64> = values.collect();
    values.sort_by(f64::total_cmp);
    values[values.len() / 2]
}

/// The cases take turns, so that a busy moment does not fall on just one.
fn take_turns<const N: usize>(runs: usize, cases: [&dyn Fn() -> Cost; N]) -> Vec<[Cost; N]> {
    (0..runs).map(|_| cases.map(|case| case())).collect()
}

fn medians<const N: usize>(rounds: &[[Cost; N]]) -> [Cost; N] {
    std::array::from_fn(|case| {
        let of = |figure: fn(Cost) -> f64| median(rounds.iter().map(|round| figure(round[case])));
        Cost {
            cpu: of(|cost| cost.cpu),
            wall: of(|cost| cost.wall),
            peak_megabytes: of(|cost| cost.peak_megabytes),
        }
    })
}

fn compare<const N: usize>(runs: usize, cases: [&dyn Fn() -> Cost; N]) -> [Cost; N] {
    medians(&take_turns(runs, cases))
}

/// The median of the first case's figure over the second's, and its quartiles. A shared
/// machine changes speed every few seconds, so only runs next to each other compare.
fn ratio(rounds: &[[Cost; 2]], figure: fn(Cost) -> f64) -> String {
    let mut ratios: Vec<f64> = rounds.iter().map(|&[a, b]| figure(a) / figure(b)).collect();
    ratios.sort_by(f64::total_cmp);
    let [low, middle, high] = [1, 2, 3].map(|quarters| ratios[ratios.len() * quarters / 4]);
    format!("{middle:.2} ({low:.2} to {high:.2})")
}

fn plfmt(arguments: &[&str], path: &Path) -> Cost {
    run(Command::new(PLFMT).args(arguments).arg(path))
}

fn main() {
    let scratch = tempfile::tempdir().unwrap();
    // A child's peak memory starts at its parent's, so these come first.
    growth(scratch.path());
    start_up(scratch.path());
    one_range(scratch.path());
    let original = scratch.path().join("original");
    let files: Vec<PathBuf> =
        swi_library::copy_to(&original).iter().map(|name| original.join(name)).collect();
    against_the_reader(scratch.path(), &files);
    stages(&files);
}

fn against_the_reader(scratch: &Path, files: &[PathBuf]) {
    let size =
        files.iter().map(|file| fs::metadata(file).unwrap().len()).sum::<u64>() as f64 / MEGABYTE;
    let formatted = scratch.join("formatted");
    swi_library::copy_to(&formatted);
    plfmt(&[], &formatted);
    let script = Path::new(env!("CARGO_MANIFEST_DIR")).join("benches/read_all.pl");
    let read = |files: &[PathBuf]| run(Command::new("swipl").arg(&script).arg("--").args(files));
    let rewrite_with = |program: &OsStr, file_system: &str| {
        let copy = tempfile::Builder::new().prefix("plfmt").tempdir_in(file_system).unwrap();
        swi_library::copy_to(copy.path());
        run(Command::new(program).arg("--jobs=1").arg(copy.path()))
    };
    let rewrite = |file_system: &str| rewrite_with(PLFMT.as_ref(), file_system);
    let check = || plfmt(&["--check", "--jobs=1"], &formatted);
    println!("\nSWI-Prolog's sources: {} files, {size:.1} MB, CPU time", files.len());
    let cases: [(&str, &dyn Fn() -> Cost); 3] = [
        ("--check, formatted", &check),
        ("rewrite, in memory", &|| rewrite(MEMORY)),
        ("rewrite, on disk", &|| rewrite(DISK)),
    ];
    for (name, case) in cases {
        let rounds = take_turns(PAIRS, [&|| read(files), case]);
        let [reader, Cost { cpu, wall, .. }] = medians(&rounds);
        println!(
            "  {name:20} {:4.0} ms {:3.0} MB/s  {} times swipl's {:.0} ms  ({:.0} ms of wall time)",
            cpu * 1e3,
            size / cpu,
            ratio(&rounds, |cost| cost.cpu),
            reader.cpu * 1e3,
            wall * 1e3
        );
    }
    let [idle_reader] = compare(PAIRS, [&|| read(&[])]);
    println!("  swipl's start-up is {:.0} ms of its time", idle_reader.cpu * 1e3);
    let rounds = take_turns(PAIRS, [&|| plfmt(&["--lint", "--jobs=1"], &formatted), &check]);
    println!("  --lint takes {} times the time of --check", ratio(&rounds, |cost| cost.cpu));
    let rounds = take_turns(PAIRS, [&check, &|| plfmt(&["--check", "--jobs=2"], &formatted)]);
    println!(
        "  --check on 2 cores is {} times as fast as on 1 (wall time)",
        ratio(&rounds, |cost| cost.wall)
    );
    if let Some(other) = std::env::var_os("PLFMT_OTHER") {
        // Another release may format a few files differently, and would take two passes for them.
        let its_own = scratch.join("formatted by the other");
        swi_library::copy_to(&its_own);
        run(Command::new(&other).arg(&its_own));
        let check_other = || run(Command::new(&other).args(["--check", "--jobs=1"]).arg(&its_own));
        let rounds = take_turns(PAIRS, [&check_other, &check]);
        println!("  PLFMT_OTHER takes {} times the time to check", ratio(&rounds, |it| it.cpu));
        let rounds = take_turns(PAIRS, [&|| rewrite_with(&other, MEMORY), &|| rewrite(MEMORY)]);
        println!("  PLFMT_OTHER takes {} times the time to rewrite", ratio(&rounds, |it| it.cpu));
    }
}

fn stages(files: &[PathBuf]) {
    let texts: Vec<String> = files
        .iter()
        .map(|file| String::from_utf8_lossy(&fs::read(file).unwrap()).into_owned())
        .collect();
    const RUNS: u32 = 15;
    let stages = [Stage::Lex, Stage::Parse, Stage::Layout, Stage::Page, Stage::Verify];
    let mut fastest = stages.map(|_| vec![f64::INFINITY; texts.len()]);
    // Each stage goes through all the files before the next. Right after another stage on the
    // same file it would gain more from a warm processor than the stages differ by.
    for _ in 0..RUNS {
        for (times, stage) in fastest.iter_mut().zip(stages) {
            for (time, text) in times.iter_mut().zip(&texts) {
                let start = Instant::now();
                run_through(stage, text);
                *time = time.min(start.elapsed().as_secs_f64());
            }
        }
    }
    let totals = fastest.map(|times| times.iter().sum::<f64>());
    println!("\nStages, on the original sources in memory, least wall time for each file");
    let mut before = 0.0;
    for (stage, total) in stages.iter().zip(totals) {
        println!("  {:8} {:5.1} ms", format!("{stage:?}"), (total - before) * 1e3);
        before = total;
    }
}

fn start_up(scratch: &Path) {
    let file = scratch.join("small.pl");
    fs::write(&file, "ripe(Fruit):-soft(Fruit),sweet(Fruit).\n".repeat(10)).unwrap();
    let filter = |program: &str| {
        run(Command::new(program).current_dir(scratch).stdin(File::open(&file).unwrap()))
    };
    let [nothing, small] = compare(501, [&|| filter("/bin/true"), &|| filter(PLFMT)]);
    println!("\nStart-up, 10 lines through standard input, CPU time");
    println!("  {:.2} ms, {:.2} times /bin/true", small.cpu * 1e3, small.cpu / nothing.cpu);
}

fn one_range(scratch: &Path) {
    const TIDY: &str = "ripe(Fruit, Day) :-\n    soft(Fruit),\n    picked(Fruit, [Day|_]).\n";
    const UNTIDY: &str = "ripe(Fruit,Day):-soft(Fruit),picked(Fruit,[Day|_]).\n";
    println!("\nOne range of 20,000 clauses against --check on all of them, CPU time");
    for (name, first, others) in
        [("none changes", TIDY, TIDY), ("one changes", UNTIDY, TIDY), ("all would", UNTIDY, UNTIDY)]
    {
        let file = scratch.join("range.pl");
        fs::write(&file, first.to_owned() + &others.repeat(19_999)).unwrap();
        let range = || plfmt(&["--check", "--lines=1:1"], &file);
        let rounds = take_turns(PAIRS, [&range, &|| plfmt(&["--check"], &file)]);
        println!("  {name:14} {} times the time", ratio(&rounds, |cost| cost.cpu));
    }
}

fn growth(scratch: &Path) {
    println!("Growth: --check on a text that changes, CPU time and peak memory");
    let fact =
        |n: usize| format!("edge(n{n:07},n{:07},{},'route').\n", n * 7 % 9_999_991, n % 900 + 100);
    let case = |name: &str,
                counts: [usize; 2],
                pieces: &dyn Fn(usize) -> Box<dyn Iterator<Item = String>>| {
        let files = counts.map(|count| {
            let file = scratch.join(format!("grown{count}.pl"));
            let mut out = BufWriter::new(File::create(&file).unwrap());
            pieces(count).for_each(|piece| out.write_all(piece.as_bytes()).unwrap());
            file
        });
        let [small, large] =
            compare(5, [&|| plfmt(&["--check"], &files[0]), &|| plfmt(&["--check"], &files[1])]);
        println!(
            "  {name:32} {:7.1} ms {:4.0} MB   {:4.1} times the time of a tenth",
            large.cpu * 1e3,
            large.peak_megabytes,
            large.cpu / small.cpu
        );
        files.iter().for_each(|file| fs::remove_file(file).unwrap());
    };
    let facts = 100_000_000 / fact(0).len();
    case("100 MB of facts", [facts / 10, facts], &|count| Box::new((0..count).map(fact)));
    for (name, open, item, close) in [
        ("a list of a million items", "t([", "12345,", "0])."),
        ("a body of a million goals", "t:-", "g(X),", "g."),
        ("a sum of a million terms", "t:-X is ", "Y+", "1."),
        ("a million else-ifs", "t:-", "a->b;", "c."),
        ("a row of a million comments", "t(a,  b).\nt(a,  [", "x/*c*/,", "0])."),
    ] {
        case(name, [100_000, 1_000_000], &|count| {
            Box::new(
                [open]
                    .into_iter()
                    .chain(std::iter::repeat_n(item, count))
                    .chain([close, "\n"])
                    .map(String::from),
            )
        });
    }
    for (name, open, close) in [
        ("1,000 nested terms", "wrap(left,", ",right)"),
        ("1,000 nested if-then-elses", "(a->", ";c)"),
    ] {
        case(name, [100, 1000], &|count| {
            Box::new([format!("t:-{}x{}.\n", open.repeat(count), close.repeat(count))].into_iter())
        });
    }
}
