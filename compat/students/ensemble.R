N<-50;n<-100
paths<-NULL
for(i in 1:N) paths<-rbind(paths,cumsum(rnorm(n)))
plot(1:n,paths[1,],type="l",ylim=range(paths),xlab="t",ylab="")
for(i in 2:N) lines(paths[i,],col=i)
lines(2*sqrt(1:n),lwd=3);lines(-2*sqrt(1:n),lwd=3)
v<-apply(paths,2,var)
plot(v);abline(0,1)
outside<-ifelse(abs(paths[,n])>2*sqrt(n),1,0)
table(outside)
tail(rowMeans(paths),3)
