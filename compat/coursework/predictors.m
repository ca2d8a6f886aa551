% Prepare the covariances of the gas furnace pair, and solve for its predictors.
clear all; close all;
z = load('furnace.dat');
[n, m] = size(z);
K = 4;
z = z - mean(z);

r0 = covariance(z, 0);
r = zeros(m, m, K);
for k = 1:K
    r(:, :, k) = covariance(z, k);
end

% The normal equations, and then the coefficients as PredCoef lays them out.
G = zeros(m * K);
for i = 1:K
    for j = 1:K
        G((i - 1) * m + 1:i * m, (j - 1) * m + 1:j * m) = covariance(z, j - i);
    end
end
B = reshape(r, m, m * K) / G;
phi = cat(3, eye(m), -reshape(B, m, m, K));
result.variance = r0 - B * reshape(r, m, m * K)';
result.next = B * reshape(z(end:-1:end - K + 1, :)', [], 1);

figure;
plot(0:K, squeeze(phi(2, 1, :)), 'o-');
title('The weight of past gas in the output''s filter');

function c = covariance(z, k)
    % Cov(z(t), z(t - k)), for a lag of either sign.
    if k < 0
        c = covariance(z, -k)';
    else
        c = z(k + 1:end, :)' * z(1:end - k, :) / size(z, 1);
    end
end
