fn main() -> std::process::ExitCode {
    automata_grader::run(std::env::args_os())
}
