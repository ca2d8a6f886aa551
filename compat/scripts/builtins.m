% Octave's own routines on the cases in input.mat.
load input.mat
for c = 1:numel(a)
  p = numel(a{c}) - 1;
  out.diffeq{c} = filter(1, a{c}, [filter(a{c}, 1, x(1:p)), x(p + 1:end)]);
  y = filter(b{c}, 1, x);
  out.filt{c} = y(numel(b{c}):end);
  y = filter(b{c}, a{c}, [1, zeros(1, 20)]);
  out.divpoly{c} = y(2:end);
  y = conv(a{c}, b{c});
  out.multpoly{c} = y(2:end);
  out.polyrt{c} = roots(fliplr(a{c})).';
end
save -v7 output.mat out
