% Notes an event, with its statement and the script's line. With no arguments, gives the log.
function log = timeslab_log(name, given)
  mlock();
  persistent events = {} step = 0 folder = getenv('TIMESLAB_SCRATCH');
  if ~nargin
    log = events;
  elseif strcmp(name, 'step')
    step = given;
  else
    frames = dbstack('-completenames');
    line = 0;
    for frame = reshape(frames(strncmp({frames.file}, folder, numel(folder))), 1, [])
      is_ours = strcmp(frame.name, name) || ~isempty(regexp(frame.file, 'functions.files.\w+[.]m$', 'once'));
      if ~is_ours && isempty(regexp(frame.name, '(^|/)(f?printf|puts|disp|display)$', 'once'))
        line = max(frame.line, 0);
        break
      end
    end
    events{end + 1} = {name, [step, line], timeslab_storable(given)};
  end
end
