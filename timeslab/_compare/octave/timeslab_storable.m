% x, with a mark in place of whatever a .mat file cannot hold.
function x = timeslab_storable(x)
  if iscell(x)
    x = cellfun(@timeslab_storable, x, 'UniformOutput', false);
  elseif isstruct(x)
    x = cell2struct(timeslab_storable(struct2cell(x)), fieldnames(x), 1);
  elseif (isnumeric(x) || islogical(x)) && numel(x) > 1e8
    x = sparse(rows(x), numel(x) / rows(x));  % its size is all that the refusal needs
  elseif isnumeric(x) || islogical(x)
    x = full(double(x));
  elseif ~ischar(x)
    x = struct('timeslab_passed_over', 1);
  end
end
