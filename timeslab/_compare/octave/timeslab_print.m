% Stands in for a printing function, and notes what goes to the standard output.
function varargout = timeslab_print(name, given)
  if strncmp(name, 'disp', 4)
    if ~nargout
      timeslab_log('value shown', given(1));
    end
    [varargout{1:nargout}] = builtin('disp', given{1});
    return
  end
  if strcmp(name, 'puts')
    timeslab_log('text written', given);
  elseif ischar(given{1}) || isequal(given{1}, stdout)
    timeslab_log('text written', {sprintf(given{2 - ischar(given{1}):end})});
  end
  [varargout{1:nargout}] = builtin(name, given{:});
end
