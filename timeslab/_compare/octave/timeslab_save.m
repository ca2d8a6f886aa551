% Saves the base workspace, with a mark in place of whatever a .mat file cannot hold.
function timeslab_save()
  variables = struct('timeslab_never_empty', storable(@() []));
  for name = reshape(setdiff(evalin('base', 'who'), {'ans', 'argn'}), 1, [])
    variables.(name{1}) = storable(evalin('base', name{1}));
  end
  partial = fullfile(getenv('TIMESLAB_SCRATCH'), 'partial');
  save('-v6', partial, '-struct', 'variables');
  rename(partial, fullfile(getenv('TIMESLAB_SCRATCH'), 'variables'));
end

function x = storable(x)
  if iscell(x)
    x = cellfun(@storable, x, 'UniformOutput', false);
  elseif isstruct(x)
    x = cell2struct(storable(struct2cell(x)), fieldnames(x), 1);
  elseif isnumeric(x) || islogical(x)
    x = full(double(x));
  elseif ~ischar(x)
    x = struct('timeslab_passed_over', 1);
  end
end
