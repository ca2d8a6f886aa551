% Runs a script in the base workspace, and has its variables saved however it ends.
% Nothing is kept in variables, which the script may clear.
function timeslab_run()
  crash_dumps_octave_core(false);
  warning('off', 'Octave:shadowed-function');
  timeslab_overlay('folder');
  functions = fullfile(getenv('TIMESLAB_SCRATCH'), 'functions');
  addpath(functions, fullfile(functions, 'files'));
  for each = autoload()'  % which would win over a stand-in on the path
    if builtin('exist', fullfile(functions, 'files', [each.function '.m']), 'file')
      autoload(each.function, each.file, 'remove');
    end
  end
  rand('state', str2double(getenv('TIMESLAB_SEED')));
  randn('state', str2double(getenv('TIMESLAB_SEED')));
  atexit('timeslab_save');
  try
    __parse_file__(fullfile(getenv('TIMESLAB_SCRATCH'), 'script'));  % source does not say where
    evalin('base', 'builtin(''source'', fullfile(getenv(''TIMESLAB_SCRATCH''), ''script''))');
  catch problem
    frames = problem.stack(strcmp({problem.stack.file}, fullfile(getenv('TIMESLAB_SCRATCH'), 'script')));
    syntax = regexp(problem.message, '^parse error near line (\d+)[^\n]*\s+([^\n]*)', 'tokens', 'once');
    text = problem.message;
    if ~isempty(syntax)
      text = sprintf('line %s: %s', syntax{:});
    elseif ~isempty(frames)
      text = sprintf('line %d: %s', frames(1).line, text);
    end
    file = fopen(fullfile(getenv('TIMESLAB_SCRATCH'), 'failure'), 'w');
    fputs(file, text);
    fclose(file);
  end
end
