function name = timeslab_mfilename(option = '')
  [folder, name, suffix] = fileparts(getenv('TIMESLAB_SCRIPT'));
  if strncmp(option, 'fullpath', 8)
    name = fullfile(folder, [name, suffix(1:end * strcmp(option, 'fullpathext'))]);
  end
end
