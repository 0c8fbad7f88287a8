function my_estimator()
% A covlink estimator for MATLAB and GNU Octave: simultaneous OMP on a grid.
% Replace estimate() with your own method, and keep this loop.
while true
    try
        request = input('', 's');
    catch
        return  % covlink has closed the input
    end
    if isempty(request)
        return
    end
    files = strsplit(request, sprintf('\t'));
    try
        % Answers keep standard output to themselves; all else goes to standard error.
        fprintf(2, '%s', evalc('serve(files{1}, files{2})'));
        fprintf('\nok\n');
    catch problem
        fprintf('\nerror %s\n', strrep(problem.message, newline, ' '));
    end
end
end

function serve(capture_file, result_file)
capture = load(capture_file);
paths = 4;
if isfield(capture, 'param_paths')
    paths = capture.param_paths;
end
result = struct('factor', estimate(capture.Y, capture.F, capture.W, paths));
save(result_file, '-v7', '-struct', 'result');
end

function B = estimate(Y, F, W, paths)
% Returns B, with a row for each entry of H(:), so that R = B * B'.
responses = kron(conj(steering(size(F, 1))), steering(size(W, 1)));
L = chol(W' * W, 'lower');
Y = kron(eye(size(F, 2)), L) \ Y;
atoms = kron(F.', L \ W') * responses;
chosen = zeros(1, paths);
rest = Y;
for k = 1:paths
    [~, chosen(k)] = max(vecnorm(rest' * atoms, 2, 1) ./ vecnorm(atoms, 2, 1));
    gains = atoms(:, chosen(1:k)) \ Y;
    rest = Y - atoms(:, chosen(1:k)) * gains;
end
B = responses(:, chosen) .* sqrt(mean(abs(gains) .^ 2, 2)).';
end

function A = steering(antennas)
u = (0:4 * antennas - 1) / (2 * antennas) - 1;
A = exp(1i * pi * (0:antennas - 1).' * u) / sqrt(antennas);
end
