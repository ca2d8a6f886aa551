% Stands in for a drawing function. Limits are those that were set, or else the data's.
function results = timeslab_draw(name, given, count)
  mlock();
  persistent limits = [0, 1, 0, 1];
  timeslab_log(name, given);
  data = given(cellfun('isnumeric', given) & ~cellfun('isempty', given));
  % Anything else is marked to be passed over, and takes properties as a figure would.
  answer = struct('timeslab_passed_over', 1);
  switch name
    case {'xlim', 'ylim', 'axis'}
      which = {1:2, 3:4, 1:4}{strcmp(name, {'xlim', 'ylim', 'axis'})};
      if ~isempty(data) && numel(data{1}) >= numel(which)
        limits(which) = data{1}(1:numel(which));
      end
      answer = limits(which);
    case {'plot', 'semilogx', 'semilogy', 'loglog', 'stem', 'stairs', 'scatter', 'bar'}
      if isscalar(data) || (numel(data) > 1 && isscalar(data{2}) && ~isscalar(data{1}))
        data = {1:length(data{1}), data{1}};
      end
      if ~isempty(data)
        limits = real([min(data{1}(:)), max(data{1}(:)), min(data{2}(:)), max(data{2}(:))]);
      end
  end
  results = cell(1, count);
  results(:) = {answer};
end
