% Calls the function `name`, from `folder`, on each case in input.mat. Each output is saved as
% rows (i, j, k, value) read with MATLAB subscripts, so that a wrong layout cannot cancel out.
load input.mat
addpath(folder);
for c = 1:numel(cases)
  try
    outputs = cell(1, 8);
    [outputs{:}] = feval(name, cases{c}{:});
    listed = cell(1, 8);
    for o = 1:8
      a = outputs{o};
      [i, j, k] = ndgrid(1:size(a, 1), 1:size(a, 2), 1:size(a, 3));
      listed{o} = [i(:), j(:), k(:), arrayfun(@(i, j, k) double(a(i, j, k)), i(:), j(:), k(:))];
    end
    save('-v7', sprintf('output%d.mat', c), 'listed');
  catch failure
    message = failure.message;
    save('-v7', sprintf('output%d.mat', c), 'message');
  end
end
