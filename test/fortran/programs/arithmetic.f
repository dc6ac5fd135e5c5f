C     Integer division, single precision, powers and the intrinsics.
      PROGRAM SUMS
      IMPLICIT DOUBLE PRECISION (D)
      INTEGER, PARAMETER :: WP = SELECTED_REAL_KIND(12), N = 2**3/3
      INTEGER*8 BIG
      REAL(KIND=WP) W
      LOGICAL YES
      HALF(X) = X/2 + N
      I = 7
      J = -2
      PRINT *, I/J, MOD(I,J), MODULO(I,J), -I**2, J**3, 2**J, 1/4*4.
      D = 0.1
      W = 0.1_WP
      PRINT *, D, W, D-W, 1./3, 1.D0/3, 1/3.*3.D0, 16777217*1.
      X = 0.
      DO 10 K = 1, 1000
   10 X = X + 0.1
      PRINT *, X, K, HALF(X), 2**3**2, -2.D0**2, 1.1D0**7, 1.1**(-3)
      I = -2.9D0
      PRINT *, I, NINT(-2.5), NINT(2.5D0), CEILING(-1.5), FLOOR(-1.5)
      PRINT *, SIGN(3,-1), SIGN(2.D0,-0.5D0), MAX(1,5,3), DIM(5,3)
      PRINT *, DINT(-3.7D0), ANINT(3.5), DMOD(-7.5D0,2.D0), FLOAT(3)/2
      PRINT *, HUGE(1), HUGE(1.), TINY(1.D0), EPSILON(1.), KIND(W)
      PRINT '(4F16.12)', SQRT(2.D0), ATAN2(1.D0,-2.D0), LOG10(5.D0),
     &  COSH(1.D0), ERF(0.7D0), ERF(-2.5D0), ERFC(2.D0), 2.5D0**1.5
      BIG = 3000000000_8
      PRINT *, BIG*2/7, IAND(12,10), ISHFT(1,4), ISHFT(-1,-28)
      YES = 1.EQ.1.AND..NOT.2.LT.1.E0.OR..FALSE.
      PRINT *, YES, YES.NEQV.I>0, YES.EQV..FALSE., MERGE(1,2,YES)
      DO 20 I = 1.5
      PRINT *, DO20I
      END
