% The user's disk as the script has changed it. The changes are all in the scratch folder.
% A path here is absolute, and has no link in it. Its place is where its content now is.
function answer = timeslab_overlay(action, varargin)
  mlock();
  persistent disk = struct('paths', {{}}, 'places', {{}}, 'slots', 0, ...
                           'folder', strrep(builtin('pwd'), filesep(), '/'), ...
                           'scratch', strrep(getenv('TIMESLAB_SCRATCH'), filesep(), '/'));
  answer = true;
  switch action
    case 'folder'
      if nargin > 1
        disk.folder = varargin{1};
      end
      answer = disk.folder;
    case 'untouched'
      answer = isempty(disk.paths);
    case 'slot'  % numbered, so that x and X stay apart on a disk that ignores case
      answer = sprintf('%s/file-%d', disk.scratch, ++disk.slots);
      builtin('__mkdir__', answer);
    case 'enter'  % an empty place means deleted
      [path, answer] = varargin{:};
      stay = ~strcmp(disk.paths, path);
      disk.paths = [disk.paths(stay), {path}];
      disk.places = [disk.places(stay), {answer}];
      journal = builtin('fopen', [disk.scratch '/written'], 'a');
      fwrite(journal, [path, char(0), answer, char(0)]);
      fclose(journal);
    case 'scratch'
      answer = is_under([varargin{1} '/'], disk.scratch);
    case 'changed'
      answer = any(strcmp(disk.paths, varargin{1}));
    otherwise
      answer = feval(action, disk, varargin{:});
  end
end

function yes = is_under(paths, folder)
  start = [folder(1:end - (folder(end) == '/')) '/'];
  yes = strncmp(paths, start, numel(start));
end

function where = place(disk, path)
  where = path;
  if any(known = strcmp(disk.paths, path))
    where = disk.places{known};
  elseif any(cellfun(@(folder) is_under(path, folder), disk.paths))
    where = '';
  end
  if isempty(where)
    where = [disk.scratch '/no/such/file'];
  end
end

% The path that the script means. Unless `follow`, a link at the end is itself meant.
function path = resolved(disk, given, follow = true, links_left = 40)
  given = strrep(tilde_expand(given), filesep(), '/');
  if ~is_absolute_filename(given)
    given = [disk.folder '/' given];
  end
  parts = ostrsplit(given, '/');
  path = parts{1};
  parts = parts(2:end);
  parts(strcmp(parts, '.') | cellfun('isempty', parts)) = [];
  for i = 1:numel(parts)
    parent = path;
    if strcmp(parts{i}, '..')
      path = path(1:rindex(path, '/') - 1);
    else
      path = [path '/' parts{i}];
      [target, failed] = builtin('readlink', place(disk, path));
      if ~failed && links_left && (follow || i < numel(parts))
        if ~is_absolute_filename(target)
          target = [parent '/' target];
        end
        path = resolved(disk, target, true, links_left - 1);
      end
    end
  end
  if ~any(path == '/')
    path = [path '/'];
  end
end

% 'd' for a folder, '-' for a file, 'l' for a link, and ' ' for nothing.
function letter = kind(disk, path)
  [about, failed] = builtin('lstat', place(disk, path));
  letter = ' ';
  if ~failed
    letter = about.modestr(1);
  end
end

function names = held_in(disk, folder)
  start = [folder(1:end - (folder(end) == '/')) '/'];
  added = cellfun(@(path) path(numel(start) + 1:end), disk.paths(is_under(disk.paths, folder)), ...
                  'UniformOutput', false);
  names = unique([builtin('readdir', place(disk, folder))(:); added(:)])';
  is_held = @(name) ~any(name == '/') && kind(disk, [start name]) ~= ' ';
  names = names(cellfun(is_held, names) & ~strcmp(names, '.') & ~strcmp(names, '..'));
end

% A place that may be written to. With `keep`, it starts with the file's content.
function where = writable(disk, path, keep)
  where = place(disk, path);
  [folder, name, suffix] = fileparts(path);
  if is_under(where, disk.scratch) && (kind(disk, path) ~= ' ' || strcmp(where, path))
    return
  elseif kind(disk, path) == 'd' || kind(disk, folder) ~= 'd'
    where = [disk.scratch '/no/such/file'];
  else
    new = [timeslab_overlay('slot') '/' name suffix];
    if keep
      copied(disk, where, new);
    end
    where = timeslab_overlay('enter', path, new);
  end
end

function done = copied(~, from, to)
  source = builtin('fopen', from, 'r');
  done = source >= 0;
  if done
    bytes = fread(source, Inf, '*uint8');
    fclose(source);
    target = builtin('fopen', to, 'w');
    done = target >= 0 && fwrite(target, bytes) == numel(bytes) && ~fclose(target);
  end
end

function done = made_folder(disk, path)
  done = kind(disk, path) == ' ' && builtin('__mkdir__', writable(disk, path, false));
end

function done = deleted(disk, path)
  done = kind(disk, path) ~= ' ';
  if ~done
    return
  elseif ~is_under(path, disk.scratch)
    for each = [disk.paths(is_under(disk.paths, path)), {path}]
      timeslab_overlay('enter', each{1}, '');
    end
  elseif kind(disk, path) == 'd'
    confirm_recursive_rmdir(false, 'local');
    done = builtin('rmdir', path, 's');
  else
    done = ~builtin('unlink', path);
  end
end
