function [phi, ivs, psi, pvs, phir, ivsr, phikk, phikkr] = normal_equations(r0, r, s0, s, m, h, K)
  % PredCoef's outputs with no recursion: one block Toeplitz solve for each order.
  phi = zeros(m, m, K + 1);
  phikk = phi;
  phikkr = phi;
  phi(:, :, 1) = eye(m);
  phir = phi;
  ivs = r0;
  ivsr = r0;
  psi = 0;
  pvs = 0;
  if h > 0
    psi = zeros(h, m, K + 1);
    pvs = s0;
  end
  for k = 1:K
    [phi(:, :, 2:k + 1), ivs(:, :, k + 1)] = regress(r0, r, r0, r, k);
    reversed = permute(r, [2, 1, 3]);
    [phir(:, :, 2:k + 1), ivsr(:, :, k + 1)] = regress(r0, reversed, r0, reversed, k);
    phikk(:, :, k + 1) = phi(:, :, k + 1);
    phikkr(:, :, k + 1) = phir(:, :, k + 1);
    if h > 0
      [psi(:, :, 2:k + 1), pvs(:, :, k + 1)] = regress(r0, r, s0, s, k);
    end
  end
end

function [minus, variance] = regress(r0, r, s0, s, k)
  m = rows(r0);
  big = kron(eye(k), r0);
  for lag = 1:k - 1
    above = kron(diag(ones(k - lag, 1), lag), r(:, :, lag));
    big = big + above + above';
  end
  right = reshape(s(:, :, 1:k), rows(s0), m * k);
  minus = reshape(-right / big, rows(s0), m, k);
  variance = s0 - (right / big) * right';
end
