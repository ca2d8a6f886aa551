% Stands in for a function on files, and turns it to the overlay.
function varargout = timeslab_files(name, given)
  varargout = {};
  is_named = ~isempty(given) && is_path(given{1});
  switch name
    case 'pwd'
      varargout = {strrep(timeslab_overlay('folder'), '/', filesep())};
      return
    case {'system', 'popen', 'popen2', 'exec'}
      timeslab_log('note', {'a shell command ran outside the check''s protection of your files'});
    case {'cd', 'chdir'}
      if is_named
        builtin('cd', place_of(given{1}));
        timeslab_overlay('folder', meant(given{1}));
        return
      end
    case 'fopen'
      if is_named && numel(given) > 1 && any(ismember(given{2}, 'waWA+'))
        given{1} = timeslab_to_write(given{1}, lower(given{2}(1)) ~= 'w');
      elseif is_named && ~strcmp(given{1}, 'all')
        given{1} = timeslab_to_read(given{1});
      end
    case {'dlmread', '__magick_read__', '__magick_ping__'}
      if is_named
        given{1} = timeslab_to_read(given{1});
      end
    case {'__magick_write__', 'mkfifo', 'diary'}
      if is_named && ~any(strcmp(given{1}, {'on', 'off'}))
        given{1} = timeslab_to_write(given{1}, true);
      elseif strcmp(name, 'diary') && ~nargout
        [is_on, file] = builtin('diary');
        if ~is_on && ~isequal(given, {'off'})
          given = {timeslab_to_write(file, true)};
        end
      end
    case 'file_in_path'
      if is_path(given{2}) && timeslab_overlay('changed', meant(given{2}))
        given{2} = place_of(given{2});
      end
    case 'urlwrite'
      given{2} = timeslab_to_write(given{2}, false);
    case {'stat', 'lstat', 'readlink'}
      if is_named
        given{1} = place_of(given{1}, strcmp(name, 'stat'));
      end
    case {'isfolder', 'isfile'}
      is_one = @(each) is_path(each) && kind_of(meant(each)) == merge(name(4) == 'o', 'd', '-');
      varargout = {false};
      if ischar(given{1}) || iscellstr(given{1})
        varargout = {cellfun(is_one, cellstr(given{1}))};
      end
      return
    case 'make_absolute_filename'
      if is_named && ~is_absolute_filename(given{1})
        given{1} = [timeslab_overlay('folder') '/' given{1}];
      end
    case 'canonicalize_file_name'
      if is_named && kind_of(meant(given{1})) ~= ' '
        varargout = {meant(given{1}), 0, ''};
        return
      end
    case 'readdir'
      if is_named && kind_of(meant(given{1})) == 'd'
        varargout = {[{'.', '..'}, timeslab_overlay('held_in', meant(given{1}))]', 0, ''};
        return
      end
    case {'glob', '__wglob__'}
      if ~timeslab_overlay('untouched')
        varargout = {matches(given{1})};
        return
      end
    case {'unlink', 'rename', 'link', 'symlink'}
      done = feval(['did_' name], given{:});
      varargout = {done - 1, merge(done, '', 'operation failed')};
      varargout = reported(name, done, varargout, nargout);
      return
    case {'__mkdir__', 'rmdir', 'copyfile', 'movefile'}
      done = feval(['did_' strrep(name, '_', '')], given{:});
      varargout = {done, merge(done, '', 'operation failed'), merge(done, '', name)};
      varargout = reported(name, done, varargout, nargout);
      return
    case {'audiowrite', 'bzip2', 'gzip', 'mkstemp'}
      is_autoload = any(strcmp(name, {'audiowrite', 'bzip2'}));  % which builtin cannot reach
      if is_autoload || ~timeslab_overlay('scratch', meant(char(given{merge(name(1) == 'm', 1, numel(given))})))
        error('%s is not run by the check, which cannot redirect it', name);
      end
  end
  [varargout{1:nargout}] = builtin(name, given{:});
end

function yes = is_path(given)
  yes = ischar(given) && ~isempty(given);
end

function path = meant(given, follow = true)
  path = timeslab_overlay('resolved', given, follow);
end

function letter = kind_of(path)
  letter = timeslab_overlay('kind', path);
end

function place = place_of(given, follow = true)
  place = given;
  if ~timeslab_overlay('untouched')
    place = timeslab_overlay('place', meant(given, follow));
  end
end

% A failure is an error if nobody asks for the status.
function results = reported(name, done, results, count)
  if ~done && ~count
    error('%s: operation failed', name);
  end
  results = results(1:count);
end

function found = matches(patterns)
  found = cell(0, 1);
  for pattern = reshape(cellstr(patterns), 1, [])
    found = [found; globbed('', ostrsplit(tilde_expand(pattern{1}), ['/' filesep()]))];
  end
end

% The paths that begin with `start`, and go on as `parts` do, which may have wildcards.
function found = globbed(start, parts)
  found = cell(0, 1);
  if isempty(parts)
    if ~isempty(start) && kind_of(meant(start, false)) ~= ' '
      found = {start(1:end - 1)};
    end
    return
  end
  names = parts(1);
  if any(ismember(parts{1}, '*?['))
    pattern = strrep(regexprep(parts{1}, '([.+(){}|^$])', '\\$1'), '[!', '[^');
    pattern = ['^' merge(parts{1}(1) == '.', '', '(?![.])') strrep(strrep(pattern, '?', '.'), '*', '.*') '$'];
    names = timeslab_overlay('held_in', meant([start '.']));
    names = names(~cellfun('isempty', regexp(names, pattern, 'once')));
  end
  for name = names
    found = [found; globbed([start name{1} '/'], parts(2:end))];
  end
end

function done = did_unlink(given)
  path = meant(given, false);
  done = kind_of(path) ~= 'd' && timeslab_overlay('deleted', path);
end

function done = did_mkdir(varargin)
  path = meant(strjoin(varargin, '/'));
  done = kind_of(path) == 'd' || timeslab_overlay('made_folder', path);
end

function done = did_rmdir(given, whole = '')
  path = meant(given, false);
  done = kind_of(path) == 'd' && (strcmp(whole, 's') || isempty(timeslab_overlay('held_in', path))) ...
         && timeslab_overlay('deleted', path);
end

% A copy, since writing to a hard link would change the user's file.
function done = did_link(from, to)
  done = kind_of(meant(to, false)) == ' ' && copy(meant(from), meant(to));
end

function done = did_symlink(target, to)
  path = meant(to, false);
  done = kind_of(path) == ' ' && ~builtin('symlink', target, timeslab_overlay('writable', path, false));
end

function done = did_rename(from, to)
  [old, new] = deal(meant(from, false), meant(to, false));
  if kind_of(old) ~= ' ' && kind_of(new) == 'l' && ~strcmp(old, new)
    timeslab_overlay('deleted', new);
  end
  done = kind_of(old) ~= ' ' && (strcmp(old, new) || (copy(meant(from), new) && timeslab_overlay('deleted', old)));
end

function done = did_copyfile(from, to, varargin)
  done = each_into(@(from, to) copy(meant(from), meant(to)), from, to);
end

function done = did_movefile(from, to = '.', varargin)
  done = each_into(@did_rename, from, to);
end

function done = each_into(action, patterns, to)
  found = matches(patterns);
  done = ~isempty(found);
  for from = found'
    [~, name, suffix] = fileparts(meant(from{1}, false));
    done = action(from{1}, merge(kind_of(meant(to)) == 'd', [to '/' name suffix], to)) && done;
  end
end

function done = copy(from, to)
  if kind_of(from) == ' ' || strncmp([to '/'], [from '/'], numel(from) + 1)
    done = false;
  elseif kind_of(from) == 'd'
    done = did_mkdir(to);
    for name = timeslab_overlay('held_in', from)
      done = done && copy(meant([from '/' name{1}]), meant([to '/' name{1}]));
    end
  else
    source = timeslab_overlay('place', from);
    done = timeslab_overlay('copied', source, timeslab_overlay('writable', to, false));
  end
end
