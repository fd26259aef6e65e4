const WITHHELD_VARIABLES = /^(PYTHONPATH|PYTHONHOME|PYTHONINSPECT|PYLAUNCHER_(ALLOW|ALWAYS)_INSTALL)$/i;

/** How every program is started: with nothing of the workspace on Python's import path. */
export function spawnOptions(inherited = process.env) {
  return {
    // Windows looks for programs and libraries here, and pyenv for its choice of Python.
    cwd: __dirname,
    windowsHide: true,
    env: {
      ...Object.fromEntries(Object.entries(inherited).filter(([name]) => !WITHHELD_VARIABLES.test(name))),
      PYTHONSAFEPATH: "1",
      PYTHONUTF8: "1",
      PYTHONIOENCODING: "utf-8",
      // Windows' install manager would otherwise download a Python when asked for its version.
      PYTHON_MANAGER_AUTOMATIC_INSTALL: "false",
    } as NodeJS.ProcessEnv,
  };
}
