% Where a file's content now is. For one that is missing, that of its name beside the script.
% `suffix` is tried too, as load tries .mat.
function place = timeslab_to_read(given, suffix = '')
  name = regexprep(given, '.*[/\\]', '');
  twin = [fileparts(getenv('TIMESLAB_SCRIPT')) '/' name];
  tries = {given, [given suffix], twin, [twin suffix]};
  for i = 1:4
    path = timeslab_overlay('resolved', tries{i});
    place = timeslab_overlay('place', path);
    if timeslab_overlay('kind', path) == '-' || timeslab_overlay('changed', path)
      if i > 2
        timeslab_log('twin', {given, name});
      end
      return
    elseif i == 2 && (timeslab_overlay('scratch', path) || ~isempty(file_in_loadpath(given)))
      break
    end
  end
  path = timeslab_overlay('resolved', given);
  place = timeslab_overlay('place', path);
  if strcmp(place, path)
    place = given;  % for Octave's message, or its search of the load path
  end
end
