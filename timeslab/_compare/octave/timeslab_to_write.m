% Where the script's writing to a file goes. With `keep`, the file's content is there already.
function place = timeslab_to_write(given, keep)
  place = given;
  if isempty(regexp(given, '^/dev/(null|std|fd/|tty)|^(nul|NUL):?$', 'once'))
    place = timeslab_overlay('writable', timeslab_overlay('resolved', given), keep);
  end
end
