% For the functions on files that work in their caller's variables. Given a call, keeps its
% arguments, turned to the overlay. Given nothing, hands them back.
function kept = timeslab_in_caller(name, given)
  mlock();
  persistent last = {};
  if nargin
    last = redirected(name, given);
  end
  kept = last;
end

function given = redirected(name, given)
  if isempty(given) || ~iscellstr(given)
    return
  end
  is_option = strncmp(given, '-', 1) & ~strcmp(given, '-');
  at = find(~is_option & ~[false, strcmp(given(1:end - 1), '-struct')], 1);
  if isempty(at) || any(strcmp(given{at}, {'-', ''}))
    return
  end
  switch name
    case 'save'
      given{at} = timeslab_to_write(given{at}, any(strcmp(given, '-append')));
    case {'load', 'source'}
      given{at} = timeslab_to_read(given{at}, '.mat');
    case 'exist'
      if ~timeslab_overlay('untouched') && ~any(ismember(given(2:end), {'var', 'builtin', 'class'}))
        path = timeslab_overlay('resolved', given{1});
        if ~strcmp(timeslab_overlay('place', path), path) && (numel(given) > 1 || ~isvarname(given{1}) ...
                                                              || timeslab_overlay('changed', path))
          given{1} = timeslab_overlay('place', path);
        elseif timeslab_overlay('kind', path) ~= ' ' && ~isvarname(given{1})
          given{1} = path;
        end
      end
  end
end
