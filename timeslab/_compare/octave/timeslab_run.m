% Runs a script in the base workspace, and has its variables saved however it ends.
% Nothing is kept in variables, which the script may clear.
function timeslab_run()
  crash_dumps_octave_core(false);
  warning('off', 'Octave:shadowed-function');
  addpath(fullfile(getenv('TIMESLAB_SCRATCH'), 'functions'));
  rand('state', str2double(getenv('TIMESLAB_SEED')));
  randn('state', str2double(getenv('TIMESLAB_SEED')));
  atexit('timeslab_save');
  try
    evalin('base', 'source(fullfile(getenv(''TIMESLAB_SCRATCH''), ''script''))');
  catch problem
    frames = problem.stack(strcmp({problem.stack.file}, fullfile(getenv('TIMESLAB_SCRATCH'), 'script')));
    file = fopen(fullfile(getenv('TIMESLAB_SCRATCH'), 'failure'), 'w');
    if ~isempty(frames)
      fprintf(file, 'line %d: ', frames(1).line);
    end
    fprintf(file, '%s', problem.message);
    fclose(file);
  end
end
