! Free form: modules, derived types, optional arguments, pointers and whole arrays.
module shapes
  implicit none
  private
  public :: point, scaled, count_calls, factorial, ramp, grow
  integer, parameter :: dp = kind(1.d0)
  integer :: count_calls = 0, hidden = 5
  type point
    real(dp) :: at(2) = 0
    character(len=3) :: tag = 'new'
    integer :: weight = 1
    type(point), pointer :: next => null()
  end type
contains
  function scaled(x, by, plus) result(y)
    real(dp), intent(in) :: x
    real(dp), intent(in), optional :: by, plus
    real(dp) :: y
    count_calls = count_calls + 1
    y = times(x, by)
    if (present(plus)) y = y + plus
  end function
  real(dp) function times(x, by)
    real(dp) :: x
    real(dp), optional :: by
    times = x
    if (present(by)) times = x * by
  end function
  recursive integer function factorial(n) result(f)
    integer, intent(in) :: n
    f = 1
    if (n > 1) f = n * factorial(n - 1)
  end function
  function ramp(v)
    integer, intent(in) :: v(0:)
    integer :: ramp(size(v)), i
    ramp = [(v(i) * i, i = 0, ubound(v, 1))]
  end function
  subroutine grow(v)
    integer, allocatable :: v(:)
    v = [v, size(v)]
  end subroutine
end module

program main
  use shapes, only: point, times => scaled, count_calls, factorial, ramp, grow
  implicit none
  type(point), target :: a, row(3)
  type(point), pointer :: p
  integer, allocatable, target :: m(:, :), v(:)
  integer, pointer :: column(:)
  integer :: i, hidden, status
  print *, times(2d0), times(2d0, plus=1d0), &
    & times(plus=1d0, by=3d0, x=2d0)
  print *, count_calls, factorial(10), 'two &
    &lines'
  a%at = [1, 2]
  row(2) = a
  a%at(1) = 9
  row%weight = [4, 5, 6]
  a%next => row(2)
  p => a%next
  p%tag = 'older'
  print *, row(2)%at, row%tag, sum(row%weight), associated(p%next)
  allocate(m(0:2, 2), v(5), stat=status)
  m = reshape([(i * i, i = 1, 6)], [3, 2])
  v = [5, 0, -3, 8, 0]
  v(2:5) = v(1:4)
  print *, v, v(5:1:-2), v([2, 4]), ramp(v(1:5:2)), status
  print *, lbound(m), ubound(m, 1), shape(transpose(m)), sum(m, 1), maxval(m, dim=2), maxloc(m), minloc(v, 1)
  print *, matmul(transpose(m), m), dot_product(m(:, 1), m(:, 2)), count(v > 0), any(v == 0), all(v /= 0)
  where (v /= 0)
    v = 40 / v
  elsewhere (v > 100)
    v = -1
  elsewhere
    v = 99
  end where
  call grow(v)
  print *, v, pack(v, v < 0), minval(v, mask=v > 6), product(v(:2))
  column => m(:, 2)
  column(1) = -1
  hidden = 2
  call bump
  print *, m, hidden
  deallocate(v)
  print *, allocated(v), allocated(m)
contains
  subroutine bump
    m(1, :) = m(1, :) + hidden
    hidden = 3
  end subroutine
end program
