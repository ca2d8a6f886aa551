% Saves the base workspace and the log.
function timeslab_save()
  timeslab_step(0, {}, false);
  variables = struct();
  variables.timeslab_log = timeslab_log();
  for name = reshape(setdiff(evalin('base', 'who'), {'ans', 'argn'}), 1, [])
    variables.(name{1}) = timeslab_storable(evalin('base', name{1}));
  end
  partial = fullfile(getenv('TIMESLAB_SCRATCH'), 'partial');
  builtin('save', '-v6', partial, '-struct', 'variables');
  builtin('rename', partial, fullfile(getenv('TIMESLAB_SCRATCH'), 'variables'));
end
