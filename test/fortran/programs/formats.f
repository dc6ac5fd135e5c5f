C     Strings, and every kind of input and output.
      PROGRAM TEXTS
      IMPLICIT NONE
      CHARACTER*12 S,LINES(2)*20
      CHARACTER(LEN=*), PARAMETER :: ODD = '"`${1}\ */ '');//'
      DOUBLE PRECISION X(8),A,B
      REAL R
      INTEGER I,J,K,STATUS
      LOGICAL L
      DATA X /0.D0,0.125D0,-0.004D0,9.9996D0,2.5D0,123456.789D0,
     &        -1.D-120,1.D22/
      S = '  ab'
      S(6:) = 'cd'//ODD
      PRINT *, '[',S,'] [',ADJUSTL(S),']',LEN_TRIM(S),INDEX(S,'cd'),ODD
      PRINT *, 'A'.EQ.'A  ', 'AB'.LT.'B', SCAN(S,'db'), VERIFY(S,' a')
      PRINT *, REPEAT('=',3)//CHAR(ICHAR('a')+1), S(3:2), TRIM(S(:5))
      DO I = 1,8
        WRITE(*,10) X(I),X(I),X(I),X(I),X(I),X(I),X(I),X(I),X(I)
        WRITE(6,*) X(I),REAL(X(I))
      ENDDO
   10 FORMAT(F6.2,F4.0,E12.4,D11.3,ES12.3E3,G14.5,EN12.2,1P,E11.2,G12.3)
      WRITE(*,20) 1,-22,333,7,255,.TRUE.,'LONG','X'
   20 FORMAT(I3,I5.4,I2,1X,I0,Z4,L3,A2,A3,T40,'END',TL9,'IT''S',/,'2')
      WRITE(*,'(A,2(I2,:,","))') 'LIST',(I,I=1,5)
      WRITE(*,'(SP,F5.1,SS,F0.2,F3.2)',ADVANCE='NO') 1.,.5,.5
      WRITE(*,'()')
      WRITE(LINES,'(2I4)') 1,2,3
      READ(LINES,*) I,J,K
      WRITE(S(2:4),'(I3.3)') I+J+K
      PRINT *, S
      OPEN(11,FILE='table.txt',STATUS='REPLACE')
      WRITE(11,'(A)') '1, ,2*1.5D1 ''a b''','','T 7 / 9','  12 345 1.5',
     &  'oops'
      REWIND 11
      READ(11,*) I,J,A,B,S,L,K,R
      PRINT *, I,J,A,B,S,L,K
      READ(11,'(I4,F4.2,F6.3,I3)') I,A,R,J
      PRINT *, I,A,R,J
      READ(11,*,ERR=30) I
      PRINT *, 'NOT REACHED'
   30 BACKSPACE(11)
      READ(11,'(A)') S
      READ(11,*,IOSTAT=STATUS) I
      PRINT *, S,STATUS
      REWIND(11)
      READ(11,*)
      WRITE(11,*) 42
      CLOSE(11)
      OPEN(NEWUNIT=K,FILE='table.txt',POSITION='APPEND')
      WRITE(K,*) 43
      REWIND(K)
      DO
        READ(K,'(A)',END=40) S
        PRINT *, S
      ENDDO
   40 CLOSE(K,STATUS='DELETE')
      INQUIRE(FILE='table.txt',EXIST=L)
      OPEN(12,FILE='none.txt',STATUS='OLD',IOSTAT=STATUS)
      PRINT *, L, STATUS.NE.0
      OPEN(12,FILE='data.bin',FORM='UNFORMATTED')
      WRITE(12) 3,X(4:6),'WORD'
      WRITE(12) 0.1,.TRUE.
      REWIND 12
      READ(12) K,(X(I),I=1,K),S(1:4)
      READ(12) R,L
      PRINT *, X(1:3),S,R,L
      END
