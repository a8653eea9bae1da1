//! The `plfmt` command.

fn main() -> std::process::ExitCode {
    plfmt::unstable::main()
}
