fn main() -> std::process::ExitCode {
    maxcut::cli::main()
}
