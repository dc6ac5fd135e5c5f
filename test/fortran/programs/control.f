C     Jumps, loops and choices.
      PROGRAM FLOW
      IMPLICIT NONE
      INTEGER I,J,N
      CHARACTER*4 WORD
      N = 0
      DO 20 I = 1,4
        DO 20 J = I,1,-1
          IF(J.EQ.2) GO TO 20
          N = N + I*J
   20 CONTINUE
      PRINT *, N, I, J
   30 N = N - 7
      IF(N) 50,40,30
   40 PRINT *, 'ZERO'
   50 PRINT *, N
      DO I = 0,3
        GO TO (60,70), I
        PRINT *, 'NEITHER'
        GO TO 80
   60   PRINT *, 'ONE'
   70   IF(I.GT.0) THEN
          IF(I.EQ.1) GOTO 75
          PRINT *, 'TWO'
   75   ENDIF
   80 ENDDO
      N = 3
      DO I = 1,N
        N = N + 1
      ENDDO
      DO J = 5,1
      ENDDO
      PRINT *, I, J, N
      ROWS: DO I = 1,5
        J = 0
        DO WHILE(J.LT.9)
          J = J + 1; IF(J.GT.I) CYCLE ROWS
          IF(I*J.EQ.12) EXIT ROWS
        END DO
      END DO ROWS
      PRINT *, I, J
      DO I = -1,11,3
        SELECT CASE(I)
        CASE DEFAULT
          WORD = 'ELSE'
        CASE(:0)
          WORD = 'LOW'
        CASE(2,7:9)
          WORD = 'MID'
        END SELECT
        SELECT CASE(WORD)
        CASE('LOW','MID')
          PRINT *, I, WORD, '!'
        END SELECT
        IF(I.LT.0) THEN
          CYCLE
        ELSE IF(I.EQ.5) THEN
          GO TO 90
        ELSE
          N = N + I
        END IF
        N = -N
   90   CONTINUE
      ENDDO
	PRINT *, 'AFTER A TAB',
	1 N
      END                                                               FLOW0010
