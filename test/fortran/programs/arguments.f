C     Arguments by reference, sequence association, SAVE, DATA, COMMON.
      PROGRAM CALLS
      IMPLICIT NONE
      DOUBLE PRECISION A(3,4),X,Y,TWICE,APPLY,G,H(2)
      INTEGER I,J,K(5),TICK,L
      CHARACTER*6 NAME,NAMES(3)*4
      COMMON /SHARED/ L,G,H
      EXTERNAL TWICE
      DATA ((A(I,J),I=1,3),J=1,4) /1,2,3,4*0.5,-8.D0,9,3*10.1/
      DATA K /5*1/, NAMES /'A','BCDEFG','IT''S'/
      X = 1
      Y = 2
      CALL SWAP(X,Y)
      CALL SWAP(A(1,1),A(3,1))
      CALL SWAP((X),Y)
      PRINT *, X, Y, A(:,1)
      CALL NEGATE(A(2,2),4)
      CALL NEGATE(A(1,:),4)
      PRINT '(4F15.10)', (A(I,:),I=1,3)
      CALL CORNER(A,2)
      PRINT *, APPLY(TWICE,3.D0)
      DO I = 1,5,2
        K(I) = TICK()
      ENDDO
      PRINT *, K, L, G
      CALL FILL
      PRINT *, L, G, H
      NAME = 'ABCDEF'
      CALL LABEL(NAME,NAMES(2)(2:3))
      PRINT *, NAME, NAMES
      END
      SUBROUTINE SWAP(A,B)
      DOUBLE PRECISION A,B,C
      C = A
      A = B
      B = C
      END
      SUBROUTINE NEGATE(V,N)
      DOUBLE PRECISION V(1)
      DO 1 I = 1,N
    1 V(I) = -V(I)
      END
      SUBROUTINE CORNER(B,N)
      DOUBLE PRECISION B(0:N-1,-1:*),WORK(N)
      WORK = B(:,0)
      PRINT *, B(1,4), WORK
      END
      DOUBLE PRECISION FUNCTION TWICE(X)
      DOUBLE PRECISION X
      TWICE = 2*X
      END
      FUNCTION APPLY(F,X)
      DOUBLE PRECISION APPLY,F,X
      APPLY = F(F(X))
      END
      INTEGER FUNCTION TICK()
      INTEGER :: STRIDE = 10
      SAVE N
      DATA N /5/
      STRIDE = STRIDE + 1
      N = N + STRIDE
      TICK = N
      END
      SUBROUTINE FILL
      DOUBLE PRECISION V
      COMMON /SHARED/ M,V(3)
      M = M + 1
      V = (/ (I*1.5D0, I=1,3) /)
      END
      SUBROUTINE LABEL(SHORT,ANY)
      CHARACTER SHORT*3, ANY*(*)
      ANY = SHORT
      SHORT = 'Z'
      PRINT *, LEN(SHORT), LEN(ANY)
      END
      BLOCK DATA START
      DOUBLE PRECISION G,H
      COMMON /SHARED/ L,G,H(2)
      DATA L,G /41,9.81D0/
      END
