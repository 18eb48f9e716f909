function mpc = ring
%RING  Four buses. It's a test; [not a matrix
mpc.version = '2';
mpc.bus = [ %% loads in kW
    1  3  0    0  0 0 1 1 0 22/sqrt(3) 1 1.1 0.9;
    2  1  100 -5  0 0 1 1 0 22/sqrt(3) 1 1.1 0.9
    3, 1, 90 - 10, 0, 0 0 1 1 0 ...
        22/sqrt(3) 1 Inf 0.9;
    4  1  -7   0  0 0 1 1 0 22/sqrt(3) 1 1.1 0.9;
];
mpc.branch = [
    1 2 0.1 0.1 0 0 0 0 0 0 1 -360 360;
    2 3 0.1 0.1 0 0 0 0 1 0 1 -360 360;
    1 4 0.1 0.1 0 0 0 0 0 0 1 -360 360;
    4 3 0.1 0.1 0 0 0 0 0 0 0 -360 360;
];
mpc.bus_name = {'a%]'; 'b'};
[PQ, PV, REF, NONE, BUS_I, BUS_TYPE, PD, ...
    QD] = idx_bus;
mpc.bus(:, [PD, QD]) = mpc.bus(:, [PD, QD]) / 1e3;
%{
block
%}
pf = 0.85; mpc.gen = [2 0 0 0 0 1 100 1];
if pf > 1, x = 2; end
mpc.bus(2:end, PD) = mpc.bus(2:end, PD) .* cos(pf)^2;
