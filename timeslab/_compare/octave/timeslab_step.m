% Called before each top-level statement, with the names that it may replace.
function timeslab_step(step, names, clears)
  mlock();
  persistent before = struct() kept = 0;
  for [value, name] = before
    if ~evalin('base', ['builtin(''exist'', ''' name ''', ''var'')']) || ~isequaln(value, evalin('base', name))
      value = timeslab_storable(value);
      builtin('save', '-v6', fullfile(getenv('TIMESLAB_SCRATCH'), sprintf('kept-%d', ++kept)), 'value');
      timeslab_log('kept', {name, kept});
    end
  end
  timeslab_log('step', step);
  before = struct();
  if clears
    names = reshape(setdiff(evalin('base', 'who'), {'ans', 'argn'}), 1, []);
  end
  for name = names
    if evalin('base', ['builtin(''exist'', ''' name{1} ''', ''var'')']) && ~isempty(evalin('base', name{1}))
      before.(name{1}) = evalin('base', name{1});
    end
  end
end
